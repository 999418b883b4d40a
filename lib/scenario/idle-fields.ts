// Fields that are allowed, but that do nothing in the company of others. Their author expects them to.
import {heatPumpSchema} from "../components/heat-pump.js";
import type {Scenario} from "./schema.js";

const SET_POINTS = ["dayC", "nightC", "warmUpKwhPerK"] as const;

export function idleFieldWarnings({heatPump, tariff}: Pick<Scenario, "heatPump" | "tariff">): string[] {
  const warnings: string[] = [];
  for (const field of heatPump?.steer ? SET_POINTS : [])
    if (heatPump![field] !== heatPumpSchema.shape[field].parse(undefined))
      warnings.push(`heatPump.${field} has no effect beside steer, whose minC, maxC and initialC set the temperature`);
  if (heatPump?.cop !== undefined && (heatPump.copFit ?? heatPump.flowC) !== undefined)
    warnings.push("heatPump.cop is fixed, so copFit and flowC have no effect");
  if (tariff?.peakFloorKw && !tariff.peakEurPerKwMonth)
    warnings.push("tariff.peakFloorKw has no effect without peakEurPerKwMonth");
  return warnings;
}
