// Sunshift's PV model beside that of PVGIS, on PVGIS's own light and weather for a roof in Aachen.
import {join} from "node:path";
import {horizontalIrradiance} from "../../lib/components/irradiance.js";
import {pvPerKwp} from "../../lib/components/pv.js";
import {readSeries} from "../../lib/readers/read.js";
import {seriesWithRole} from "../../lib/readers/select.js";
import {calendarOf, monthsOf} from "../../lib/series/calendar.js";
import {MINUTE_MS} from "../../lib/series/grid.js";
import {total} from "../../lib/series/vectors.js";
import {readBytes} from "../files.js";

export const PVGIS_FILES = ["pvgis-epw/Timeseries_50.763_6.074_SA2_20kWp_crystSi_14_42deg_-3deg_2020_2020.csv"];

const KWP = 20;
/** PVGIS's 14% of losses hold the inverter's too. */
const ROOF = {latitude: 50.763, longitude: 6.074, tiltDeg: 42, azimuthDeg: 177, losses: 0.14};

/** A month's yield under Sunshift's model, and the share by which that is above PVGIS's own. */
export interface PvgisRow {
  readonly month: number;
  readonly yieldKwh: number;
  readonly above: number;
}

export async function comparePvgis(folder: string): Promise<PvgisRow[]> {
  const reading = await readSeries(await readBytes(join(folder, PVGIS_FILES[0])));
  const [inPlane, temperature, wind, theirs] = (["plane-irradiance", "temperature", "wind", "pv"] as const).map(
    (role) => seriesWithRole(reading, role)
  );
  // The values are instants at ten past the hour, so the hour around each starts 20 minutes before the full one.
  const grid = {...inPlane.grid, startMs: inPlane.grid.startMs - 20 * MINUTE_MS};
  const irradiance = {...inPlane, grid, values: horizontalIrradiance({...inPlane, grid}, ROOF, ROOF)};
  const ours = pvPerKwp({irradiance, temperature, wind}, ROOF);
  return monthsOf(calendarOf(theirs.grid, "UTC")).map(({month, from, to}) => {
    const yieldKwh = KWP * total(ours.values.subarray(from, to));
    return {month, yieldKwh, above: yieldKwh / total(theirs.values.subarray(from, to)) - 1};
  });
}
