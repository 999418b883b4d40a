import type {Load} from "../../lib/studies/twente/parameters.js";

export const LOAD_LABELS: Record<Load, string> = {
  printed: "The printed load",
  quarter: "A quarter of the printed load",
  balanced: "What array A2 balances",
  derived: "From the campus's meters",
  tenth: "A tenth of the printed load",
  even: "A tenth, half of it heating"
};

export const BASIS_LABELS = {stated: "The stated inputs", implied: "Calibrated to Table E.1"};
