// One colour means one thing in every chart. keys.ts gives the meanings.

/** The background that colours are chosen for. */
export type Theme = "light" | "dark";

/** Each colour on a light background, and on a dark one where that differs. */
const COLOURS = {
  pv: ["#f0ad1c"],
  load: ["#8793a3", "#76828f"],
  heat: ["#c2703d"],
  import: ["#d9503f"],
  export: ["#1fa39a"],
  battery: ["#55a347"],
  "battery-2": ["#a3d48f"],
  "battery-3": ["#2c6329", "#3a7535"],
  hydrogen: ["#45c0e0"],
  "car-1": ["#2f6fc4", "#4c8de0"],
  "car-2": ["#86b4ee"],
  "car-3": ["#1c3f7a", "#3459a8"],
  "car-4": ["#5a8fa8"],
  "car-5": ["#bcd3f0"],
  loss: ["#c9c2b6", "#5f5a52"],
  price: ["#7d7a1f", "#c9c55a"],
  reserve: ["#a9c93a"],

  baseline: ["#9a9a9a", "#858585"],
  rule: ["#fc7ed9", "#fba9e5"],
  "rule-plus": ["#9040ff", "#a469fa"],
  optimum: ["#2a2233", "#f1ecf7"],
  planned: ["#a82b43", "#d31b53"],
  flattened: ["#05707c", "#099daf"],
  variant: ["#865100", "#c67903"],
  predictive: ["#807dfc", "#aea6fc"],
  "night-rule": ["#11ca50", "#2bf594"],
  "night-rule-plus": ["#8551aa", "#894caa"],

  good: ["#1d6b3a", "#78d19a"],
  bad: ["#9c4a00", "#f0ad66"],
  explained: ["#8fb3d9", "#5f7fb0"],

  // These have the names and values that Observable Framework gives them, so charts blend into its pages.
  "theme-background": ["#ffffff", "#1e1e1d"],
  "theme-foreground": ["#1b1e23", "#dfdfd6"],
  "theme-foreground-muted": ["#5b6068", "#a5a9b0"]
} satisfies Record<string, [light: string, dark?: string]>;

export type ColourName = keyof typeof COLOURS;

/** Every colour in one theme, by its name. */
export function coloursIn(theme: Theme): Record<ColourName, string> {
  const entries = Object.entries(COLOURS).map(([name, [light, dark = light]]) => [name, {light, dark}[theme]]);
  return Object.fromEntries(entries) as Record<ColourName, string>;
}

/** A colour for CSS. A page may set it as a variable, such as `--pv`. Otherwise it follows the page's `color-scheme`. */
export function paint(name: ColourName): string {
  const [light, dark] = COLOURS[name];
  return `var(--${name}, ${dark ? `light-dark(${light}, ${dark})` : light})`;
}

export const BACKGROUND = paint("theme-background");
export const FOREGROUND = paint("theme-foreground");

/** A theme's colours as declarations of CSS variables. */
export function declarationsOf(theme: Theme): string {
  return Object.entries(coloursIn(theme))
    .map(([name, colour]) => `--${name}: ${colour};`)
    .join(" ");
}

/** The variables for a whole page, which is dark on a dark screen and light on paper. */
export function colourStyleSheet(): string {
  return `:root {${declarationsOf("light")}}
@media screen and (prefers-color-scheme: dark) {:root {${declarationsOf("dark")}}}`;
}

/** A CSS variable, whose fallback may hold one more pair of brackets. */
const VARIABLE = /var\(--([\w-]+)(?:,(?:[^()]|\([^()]*\))*)?\)/g;

/** Puts a theme's plain colours in place of their variables, for programs that know no CSS. */
export function colourResolver(theme: Theme): (css: string) => string {
  const colours = coloursIn(theme);
  const known = new Map([...Object.entries(colours), ["plot-background", colours["theme-background"]]]);
  return (css) => css.replace(VARIABLE, (whole, name: string) => known.get(name) ?? whole);
}
