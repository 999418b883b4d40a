import type {Unit} from "../series/series.js";
import type {Role} from "./reading.js";
import {wordsOf} from "./units.js";

/** Words in English, Dutch and German, and OBIS codes. The first role that matches counts. */
const ENERGY_ROLES: [Role, RegExp][] = [
  [
    "unknown",
    /batter|accu |akku|speicher|self ?consum|eigenverbr|direktverbr|zelfverbr|eigen verbr| (ev|heat ?pump|dishwasher|freezer|refrigerator|washing|pump|wallbox|charger|phase|l[123]|dc) /
  ],
  [
    "export",
    /export|feed ?in|fed in|return|terug|injecti|einspeis|eingespeist|to (the )?grid|surplus|uberschuss| sold | 2\.8\.\d /
  ],
  [
    "import",
    /import|afname|afgenomen|lever(ing|ung)|geleverd|bezug|bezogen|from (the )?grid|grid consum|purchase|bought|offtake| delivered | 1\.8\.\d /
  ],
  [
    "pv",
    / pv|solar|zonne|produc|produk|generat|yield|opwek|opgewekt|opbrengst|erzeug|ertrag|photovolt|inverter|omvormer|wechselrichter/
  ],
  ["load", / load|consum|demand|usage|verbruik|verbrauch|gebruik| last |lastgang|house|haushalt| home /]
];

const PRICE = /price|prijs|preis|tariff?e? $|tarief $|day ahead| (buy|sell|spot) /;

/** What a column measures, from its heading and, if it is known, its unit. */
export function roleOf(heading: string, unit?: Unit): Role {
  const words = wordsOf(heading);
  switch (unit) {
    case "EUR/kWh":
      return "price";
    case "°C":
      return /module|cell|panel|dew|indoor/.test(words) ? "unknown" : "temperature";
    case "m/s":
      return /gust/.test(words) ? "unknown" : "wind";
    case "W/m²":
      if (/diffus|direct|direkt|beam| (dni|dhi) /.test(words)) return "unknown";
      return /plane|tilt|inclin| (poa|gti) /.test(words) ? "plane-irradiance" : "irradiance";
    default:
      if (!unit && PRICE.test(words)) return "price";
      return ENERGY_ROLES.find(([, pattern]) => pattern.test(words))?.[0] ?? "unknown";
  }
}

/** Whether a heading names the exchange with the grid in both directions at once. */
export function isNetExchange(heading: string): boolean {
  return / (grid|net|netto|netz|netzleistung|saldo) /.test(wordsOf(heading));
}

export function suggestsCounter(heading: string): boolean {
  return /stand |cumul|kumul|counter|reading|lifetime| [12]\.8\.\d /.test(wordsOf(heading));
}

const REGISTER =
  / (t[1-4]|(tariff?|tarief|register|rate|electricity) [1-4]|dag|nacht|day|night|tag|dal|piek|hoog|laag|normaal|low|high|normal|off ?peak|peak|[hn]t|hochtarif|niedertarif|[12]\.8\.[1-4])(?= )/g;

/** What is left of a heading without its tariff register; nothing if it names none. */
export function registerStem(heading: string): string | undefined {
  const words = wordsOf(heading);
  const stem = words.replace(REGISTER, "");
  return stem === words ? undefined : stem;
}
