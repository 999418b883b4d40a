import type {Load} from "../../lib/studies/twente/parameters.js";

export const LOAD_LABELS: Record<Load, string> = {
  printed: "As printed",
  quarter: "A quarter of that",
  balanced: "What array A2 balances",
  derived: "From the campus's meters"
};

export const BASIS_LABELS = {stated: "The stated inputs", implied: "Behind the totals of Table E.1"};
