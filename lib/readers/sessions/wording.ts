// How notes and warnings about sessions name rows and energies.
const MOST_LISTED = 5;

/** The first few of some places in a file. */
export function listed(places: readonly string[]): string {
  const rest = places.length - MOST_LISTED;
  return places.slice(0, MOST_LISTED).join(", ") + (rest > 0 ? ` and ${rest.toLocaleString("en")} more` : "");
}

export function kwhText(kwh: number): string {
  return `${kwh.toLocaleString("en", Math.abs(kwh) < 0.01 ? {maximumSignificantDigits: 1} : {maximumFractionDigits: 2})} kWh`;
}
