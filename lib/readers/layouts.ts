import type {ColumnOptions, Reading} from "./reading.js";
import {openMeteoZone, pvgisDelayMinutes, pvgisOffsetHours, pvgisPlane} from "./weather-services.js";
import {fixedZone} from "./zones.js";

export interface KnownColumn extends ColumnOptions {
  readonly heading: RegExp;
  /** Columns that get the same name are added up. */
  readonly name?: string;
  readonly factor?: number;
  /** Values from this up mean "missing". */
  readonly missingFrom?: number;
}

/** What a publisher's files leave unsaid. The general reader does the rest. */
export interface Layout {
  readonly name: string;
  /** Tested on the text at the start of the file. */
  readonly sign: RegExp;
  /** For files with no header row. */
  readonly header?: readonly string[];
  /** The zone that the publisher always uses. */
  readonly timeZone?: string | ((context: string) => string);
  readonly stamps?: "start" | "end";
  /** Values are samples from within their hour. */
  readonly wholeHours?: boolean;
  readonly typicalYear?: RegExp;
  readonly irradianceDelayMinutes?: (context: string) => number;
  readonly irradiancePlane?: (context: string) => Reading["irradiancePlane"];
  readonly columns?: readonly KnownColumn[];
  /** Other columns are left out. */
  readonly only?: boolean;
  readonly note?: string;
}

const DWD_COLUMNS: KnownColumn[] = [
  {heading: /^[BD]$/, name: "B + D", role: "irradiance", unit: "W/m2"},
  {heading: /^t$/, role: "temperature", unit: "degC"},
  {heading: /^WG$/, role: "wind", unit: "m/s"}
];
const DWD = {timeZone: "UTC+1", stamps: "end", typicalYear: /^/, columns: DWD_COLUMNS, only: true} as const;

const OPEN_METEO = {name: "Open-Meteo", timeZone: openMeteoZone, stamps: "end", only: true} as const;
const OPEN_METEO_AIR: KnownColumn[] = [
  {heading: /^temperature_2m\b/i, role: "temperature"},
  {heading: /^wind_?speed_10m\b/i, role: "wind"}
];

const EPW_HEADER = Object.assign(Array<string>(35).fill(""), ["year", "month", "day", "hour"], {
  6: "dry bulb",
  13: "global horizontal",
  21: "wind speed"
});

export const LAYOUTS: Layout[] = [
  {
    name: "KNMI hourly data",
    sign: /STN\W+YYYYMMDD\W+HH?\W/i,
    timeZone: "UTC",
    stamps: "end",
    only: true,
    columns: [
      {heading: /^Q$/i, role: "irradiance", unit: "J/cm2", counter: false},
      {heading: /^T$/i, role: "temperature", unit: "degC", factor: 0.1},
      {heading: /^FH$/i, role: "wind", unit: "m/s", factor: 0.1}
    ]
  },
  {
    ...DWD,
    name: "DWD test reference year 2010",
    sign: /RG\s+IS\s+MM\s+DD\s+HH/,
    note: "Its irradiance follows true solar time, not the clock; PV models shift it by the station's longitude.",
    irradianceDelayMinutes(context) {
      const [, degrees = "15", minutes = "0"] = /(\d+)\D{1,2}(\d+)'O/.exec(context) ?? [];
      return Math.round(4 * (15 - +degrees - +minutes / 60));
    }
  },
  {...DWD, name: "DWD test reference year 2015", sign: /RW\s+HW\s+MM\s+DD\s+HH/},
  {
    name: "EnergyPlus weather",
    sign: /^"?LOCATION\W[^]*DATA PERIODS/i,
    header: EPW_HEADER,
    stamps: "end",
    typicalYear: /^/,
    only: true,
    // PVGIS writes its rows in UTC, whatever zone the first line names.
    timeZone(context) {
      if (pvgisOffsetHours(context) !== undefined) return "UTC";
      return fixedZone(60 * (parseFloat(context.split("\n")[0].split(/[,;\t]/)[8]) || 0));
    },
    // Its offset counts from the end of the hour, and other files hold the hour's mean.
    irradianceDelayMinutes: (context) => Math.round(60 * (pvgisOffsetHours(context) ?? -0.5) + 30),
    columns: [
      {heading: /global/, role: "irradiance", unit: "W/m2", missingFrom: 9999},
      {heading: /bulb/, role: "temperature", unit: "degC", missingFrom: 99.9},
      {heading: /wind/, role: "wind", unit: "m/s", missingFrom: 999}
    ]
  },
  {
    name: "PVGIS",
    sign: /PVGIS|T2m\W[^]{0,200}WS10m/i,
    timeZone: "UTC",
    stamps: "start",
    wholeHours: true,
    note: "Its irradiance and PV are those of one moment in each hour; scenarios centre each value on that moment.",
    irradianceDelayMinutes: pvgisDelayMinutes,
    irradiancePlane: pvgisPlane,
    typicalYear: /time\(UTC\)|months_selected/i,
    only: true,
    columns: [
      {heading: /^P$/i, role: "pv", unit: "W"},
      {heading: /^G\(h\)$/i, role: "irradiance", unit: "W/m2"},
      {heading: /^G(\(i\)|[bdr]\(i\))$/i, name: "G(i)", role: "plane-irradiance", unit: "W/m2"},
      {heading: /^T2m$/i, role: "temperature", unit: "degC"},
      {heading: /^WS10m$/i, role: "wind", unit: "m/s"}
    ]
  },
  {
    ...OPEN_METEO,
    sign: /^(?![^]*shortwave_radiation\b)(?=[^]*utc_offset_seconds.?:)[^]*shortwave_radiation_instant\b/i,
    note: "Its values are those of the moment of their stamp; scenarios centre the irradiance on that moment.",
    irradianceDelayMinutes: () => 30,
    columns: [{heading: /^shortwave_radiation_instant\b/i, role: "irradiance", unit: "W/m2"}, ...OPEN_METEO_AIR]
  },
  {
    ...OPEN_METEO,
    sign: /^(?=[^]*utc_offset_seconds.?:)[^]*\b(shortwave_radiation|temperature_2m|wind_?speed_10m)\b/i,
    note: "Its irradiance is the mean of the step before each stamp.",
    columns: [
      {heading: /^shortwave_radiation\b/i, role: "irradiance", unit: "W/m2"},
      {heading: /^global_tilted_irradiance\b/i, role: "plane-irradiance", unit: "W/m2"},
      ...OPEN_METEO_AIR
    ]
  },
  // Daily values, and variables that are named after a weather model.
  {name: "Open-Meteo", sign: /utc_offset_seconds.?:/, timeZone: openMeteoZone},
  {
    name: "SMARD",
    sign: /(Time of day|Anfang|Datum von|Start date)\W[^\n]*MWh\]/i,
    timeZone: "Europe/Berlin",
    stamps: "start"
  },
  {
    name: "DSMR-reader",
    sign: /Electricity 1 Returned/i,
    columns: [
      {heading: /^Electricity \d Returned/i, role: "export", unit: "kWh"},
      {heading: /^Electricity \d( \(|$)/i, role: "import", unit: "kWh"}
    ]
  },
  {name: "Open Power System Data", sign: /DE_KN_/i, columns: [{heading: /^DE_KN_/i, unit: "kWh", counter: true}]},
  {
    name: "Home Assistant history",
    sign: /^(?=[^]*entity.id\b)[^]*last.changed/i,
    note: "It states no units, so sensors that are named as energy or as a meter are taken to be in kWh.",
    columns: [{heading: /^(?!.*(_[km]?wh?$|power|price|cost|gas|water)).*(energy|meter|tariff)/i, unit: "kWh"}]
  },
  {
    name: "SMA inverter log",
    sign: /Metering\.TotWhOut/i,
    only: true,
    columns: [{heading: /^Metering\.TotWhOut/i, role: "pv", counter: true}]
  },
  {name: "SolarEdge", sign: /timeUnit: /, columns: [{heading: /^value$/, role: "pv"}]}
];

/** What a layout knows of a column, also if its name is typed at full width. */
export function knownColumn(name: string, layout?: Layout): KnownColumn | undefined {
  return layout?.columns?.find(({heading}) => heading.test(name.normalize("NFKC")));
}
