/** A loop that logs at every turn would otherwise fill the page. */
const MOST_MESSAGES = 200;

/** A console for one run of a cell, which also shows its messages under the cell. */
export function consoleFor(display: (value: unknown) => void): Console {
  let count = 0;
  const show = (values: unknown[]): void => {
    if (++count === MOST_MESSAGES + 1) display("Further messages are in the browser's console.");
    if (count > MOST_MESSAGES) return;
    const isText = values.every((value) => typeof value !== "object" || value === null);
    for (const value of isText ? [values.map(String).join(" ")] : values) display(value);
  };
  const methods = (["log", "info", "warn", "error", "table"] as const).map((name) => {
    const write = (...values: unknown[]): void => {
      console[name](...(values as [unknown]));
      show(values);
    };
    return [name, write] as const;
  });
  return {...console, ...Object.fromEntries(methods)};
}
