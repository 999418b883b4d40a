import {z} from "zod";
import {efficiency, positive} from "../validation/quantities.js";

/**
 * A multi-port converter: the PV and all stores share a DC link, and one inverter joins that to the AC side.
 * The defaults are those of Vermeer, Chandra Mouli and Bauer (2020). Each loss is applied once.
 */
export const converterSchema = z.strictObject({
  inverterKw: positive.describe("The most that the inverter passes either way, in kW on its AC side."),
  inverterEfficiency: efficiency
    .default(0.97)
    .describe("The share of the power that the inverter passes on, either way."),
  trackerEfficiency: efficiency
    .default(0.98)
    .describe("The share of the PV's power that its maximum power point tracker passes on."),
  cableEfficiency: efficiency
    .default(0.99)
    .describe("The share of the power that the cable between inverter and meter passes on.")
});
/** A DC link that the PV and all stores share, with one inverter to the AC side (Vermeer and others 2020). */
export type Converter = z.output<typeof converterSchema>;

/** A site without a converter has everything on the AC side. */
export const NO_CONVERTER: Converter = {
  inverterKw: Infinity,
  inverterEfficiency: 1,
  trackerEfficiency: 1,
  cableEfficiency: 1
};

/** The share of power that gets through inverter and cable. */
export function linkEfficiency({inverterEfficiency, cableEfficiency}: Converter): number {
  return inverterEfficiency * cableEfficiency;
}

/** What reaches the AC side for a surplus on the DC link. Both are negative when the link draws. */
export function acKwOf(converter: Converter, dcKw: number): number {
  return dcKw > 0 ? dcKw * linkEfficiency(converter) : dcKw / linkEfficiency(converter);
}

export function dcKwOf(converter: Converter, acKw: number): number {
  return acKw > 0 ? acKw / linkEfficiency(converter) : acKw * linkEfficiency(converter);
}
