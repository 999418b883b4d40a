// Towns with the long-term means that their modelled weather is held to. docs/inputs.md says where each figure is from.
import type {ContractId} from "../contracts/presets.js";

/** Name, latitude, longitude, yearly sunlight in kWh/m², the year's and January's mean in °C, and other names. */
export type TownRow = readonly [string, number, number, number, number, number, ...string[]];

export interface Region {
  readonly country: string;
  readonly timeZone: string;
  readonly currency?: string;
  readonly contract?: ContractId;
  readonly household?: "german-household";
  readonly towns: readonly TownRow[];
}

// prettier-ignore
export const REGIONS: readonly Region[] = [
  {country: "Netherlands", timeZone: "Europe/Amsterdam", contract: "nl-fixed", towns: [
    ["Amsterdam", 52.37, 4.9, 1075, 10.9, 4],
    ["Arnhem", 51.98, 5.91, 1040, 10.5, 3.2],
    ["Breda", 51.59, 4.78, 1070, 10.9, 3.7],
    ["Den Helder", 52.96, 4.76, 1110, 10.8, 4.3],
    ["Eindhoven", 51.44, 5.48, 1075, 11, 3.6],
    ["Enschede", 52.22, 6.89, 1045, 10.4, 3],
    ["Groningen", 53.22, 6.57, 1025, 10.1, 3],
    ["Leeuwarden", 53.2, 5.8, 1060, 10.2, 3.3],
    ["Maastricht", 50.85, 5.69, 1090, 11, 3.4],
    ["Middelburg", 51.5, 3.61, 1120, 11.4, 4.5],
    ["Rotterdam", 51.92, 4.48, 1075, 11.1, 4.2],
    ["The Hague", 52.08, 4.3, 1100, 11.1, 4.3, "Den Haag", "'s-Gravenhage"],
    ["Utrecht", 52.09, 5.12, 1050, 10.9, 3.8],
    ["Zwolle", 52.51, 6.09, 1040, 10.4, 3.2]
  ]},
  {country: "Belgium", timeZone: "Europe/Brussels", contract: "flanders-fixed", towns: [
    ["Antwerp", 51.22, 4.4, 1070, 11.2, 4, "Antwerpen", "Anvers"],
    ["Bruges", 51.21, 3.22, 1100, 10.9, 4.2, "Brugge"],
    ["Ghent", 51.05, 3.72, 1080, 11.1, 4, "Gent", "Gand"],
    ["Hasselt", 50.93, 5.34, 1070, 10.9, 3.5],
    ["Kortrijk", 50.83, 3.26, 1085, 11, 4, "Courtrai"],
    ["Leuven", 50.88, 4.7, 1070, 10.9, 3.7, "Louvain"]
  ]},
  {country: "Belgium", timeZone: "Europe/Brussels", towns: [
    ["Brussels", 50.85, 4.35, 1065, 11, 3.7, "Brussel", "Bruxelles"],
    ["Charleroi", 50.41, 4.44, 1075, 10.5, 3.2],
    ["Liège", 50.63, 5.57, 1070, 10.6, 3.1, "Luik"]
  ]},
  {country: "Germany", timeZone: "Europe/Berlin", contract: "de-fixed", household: "german-household", towns: [
    ["Aachen", 50.78, 6.08, 1065, 10.3, 3.1],
    ["Berlin", 52.52, 13.4, 1075, 9.5, 1],
    ["Bremen", 53.08, 8.8, 1010, 10.1, 2.9],
    ["Cologne", 50.94, 6.96, 1060, 10.3, 3.1, "Köln"],
    ["Dresden", 51.05, 13.74, 1095, 9.5, 1],
    ["Erfurt", 50.98, 11.03, 1085, 8.7, 0.5],
    ["Essen", 51.46, 7.01, 1030, 10.3, 3.1],
    ["Frankfurt", 50.11, 8.68, 1120, 11.1, 2.4, "Frankfurt am Main"],
    ["Freiburg", 48, 7.84, 1200, 11.1, 2.4, "Freiburg im Breisgau"],
    ["Hamburg", 53.55, 9.99, 1000, 9.5, 2.5],
    ["Hanover", 52.37, 9.73, 1030, 9.5, 2.5, "Hannover"],
    ["Kassel", 51.31, 9.48, 1040, 9.3, 1],
    ["Kiel", 54.32, 10.14, 1010, 9.5, 2.3],
    ["Leipzig", 51.34, 12.37, 1090, 9.5, 1],
    ["Munich", 48.14, 11.58, 1195, 8.5, -1.2, "München"],
    ["Nuremberg", 49.45, 11.08, 1135, 8.5, -1.2, "Nürnberg"],
    ["Rostock", 54.09, 12.14, 1070, 9.5, 2.3],
    ["Saarbrücken", 49.23, 7, 1140, 10.3, 2],
    ["Stuttgart", 48.78, 9.18, 1170, 11.1, 2.4]
  ]},
  {country: "Great Britain", timeZone: "Europe/London", currency: "GBP", contract: "gb-fixed", towns: [
    ["Aberdeen", 57.15, -2.09, 873, 8.2, 3.3],
    ["Birmingham", 52.48, -1.9, 978, 10, 4.3],
    ["Brighton", 50.82, -0.14, 1082, 10.9, 5],
    ["Bristol", 51.45, -2.59, 1054, 10.5, 4.9],
    ["Cardiff", 51.48, -3.18, 1054, 10.5, 4.9, "Caerdydd"],
    ["Edinburgh", 55.95, -3.19, 900, 8.7, 3.6],
    ["Glasgow", 55.86, -4.25, 894, 8.9, 4],
    ["Leeds", 53.8, -1.55, 951, 10, 4.3],
    ["London", 51.51, -0.13, 1019, 11.1, 5.1],
    ["Manchester", 53.48, -2.24, 940, 10.2, 4.7],
    ["Newcastle", 54.98, -1.61, 931, 9.1, 4, "Newcastle upon Tyne"],
    ["Norwich", 52.63, 1.3, 1040, 10.7, 4.7],
    ["Plymouth", 50.38, -4.14, 1097, 10.9, 6.1],
    ["Southampton", 50.9, -1.4, 1107, 11, 5.4]
  ]},
  {country: "Austria", timeZone: "Europe/Vienna", household: "german-household", towns: [
    ["Vienna", 48.21, 16.37, 1220, 11.3, 1, "Wien"]
  ]},
  {country: "Czechia", timeZone: "Europe/Prague", currency: "CZK", household: "german-household", towns: [
    ["Prague", 50.08, 14.44, 1120, 9.5, 0, "Praha"]
  ]},
  {country: "Denmark", timeZone: "Europe/Copenhagen", currency: "DKK", towns: [
    ["Copenhagen", 55.68, 12.57, 1030, 9.3, 1.5, "København"]
  ]},
  {country: "Finland", timeZone: "Europe/Helsinki", towns: [["Helsinki", 60.17, 24.94, 970, 6.5, -3]]},
  {country: "France", timeZone: "Europe/Paris", towns: [
    ["Bordeaux", 44.84, -0.58, 1360, 14, 7],
    ["Lille", 50.63, 3.06, 1100, 11.2, 4],
    ["Lyon", 45.76, 4.84, 1340, 13, 4],
    ["Marseille", 43.3, 5.37, 1630, 16, 7.5],
    ["Paris", 48.86, 2.35, 1180, 12.3, 5]
  ]},
  {country: "Greece", timeZone: "Europe/Athens", towns: [["Athens", 37.98, 23.73, 1800, 18.5, 9.5, "Athina"]]},
  {country: "Hungary", timeZone: "Europe/Budapest", currency: "HUF", towns: [["Budapest", 47.5, 19.04, 1290, 11.5, 0.5]]},
  {country: "Ireland", timeZone: "Europe/Dublin", towns: [["Dublin", 53.35, -6.26, 970, 10, 5.3]]},
  {country: "Italy", timeZone: "Europe/Rome", towns: [
    ["Milan", 45.46, 9.19, 1420, 13.8, 3, "Milano"],
    ["Rome", 41.9, 12.5, 1640, 16, 7.5, "Roma"],
    ["Turin", 45.07, 7.69, 1420, 13, 2.5, "Torino"]
  ]},
  {country: "Luxembourg", timeZone: "Europe/Luxembourg", towns: [["Luxembourg", 49.61, 6.13, 1120, 9.8, 1.5]]},
  {country: "Norway", timeZone: "Europe/Oslo", currency: "NOK", towns: [["Oslo", 59.91, 10.75, 930, 7, -2.5]]},
  {country: "Poland", timeZone: "Europe/Warsaw", currency: "PLN", household: "german-household", towns: [
    ["Warsaw", 52.23, 21.01, 1090, 9, -1.5, "Warszawa"]
  ]},
  {country: "Portugal", timeZone: "Europe/Lisbon", towns: [["Lisbon", 38.72, -9.14, 1770, 17.3, 11.5, "Lisboa"]]},
  {country: "Spain", timeZone: "Europe/Madrid", towns: [
    ["Barcelona", 41.39, 2.17, 1640, 16.5, 9.5],
    ["Madrid", 40.42, -3.7, 1780, 15.3, 6.3],
    ["Seville", 37.39, -5.98, 1880, 19.3, 11, "Sevilla"]
  ]},
  {country: "Sweden", timeZone: "Europe/Stockholm", currency: "SEK", towns: [["Stockholm", 59.33, 18.07, 980, 7.7, -1]]},
  {country: "Switzerland", timeZone: "Europe/Zurich", currency: "CHF", household: "german-household", towns: [
    ["Zurich", 47.38, 8.54, 1190, 9.8, 1]
  ]}
];
