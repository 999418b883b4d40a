import type {JudgedClaim} from "../../analysis/claims.js";
import type {LateChoice} from "../../analysis/explanations.js";
import {decimal, formatFigure, percent} from "../../analysis/figures.js";
import type {Measure} from "./measures.js";
import type {Tables} from "./tables.js";

/** What was chosen with the paper's results, or our own, in view. */
export function lateChoices({references, distributions}: Tables, claims: readonly JudgedClaim[]): LateChoice[] {
  const [main, fullYield, spiky] = ["main", "full yield", "spiky home"].map((name) =>
    references.find(({home, battery}) => home === name && !battery)!
  );
  const kw = (value: number): string => formatFigure(value, "kW");
  const fromTo = (name: string, measure: Measure): string => {
    const row = distributions.find((row) => row.experiment === name && row.measure === measure)!;
    return `from ${kw(row.mainMean)} to ${kw(row.mean)} among ${row.drivers} drivers`;
  };
  const inputCells = claims.filter(({id, kind}) => id.startsWith("table-") && kind === "input").length;
  return [
    {
      choice: `The solar yield is scaled to ${decimal(main.pvKwh)} kWh a year, in place of our model's ${decimal(fullYield.pvKwh)} kWh.`,
      why: "The paper gives no yield. This one was solved back from its Table 1 before our first run.",
      effect: `Self-consumption without a car is ${percent(main.selfConsumption)}, and would be ${percent(fullYield.selfConsumption)}.`
    },
    {
      choice: `The home's load is clipped at ${kw(main.peakImportKw)}, in place of its own peak of ${kw(spiky.peakImportKw)}.`,
      why: "The paper's Table 6 gives this peak. It was taken over before our first run.",
      effect:
        "The home reaches its peak on many evenings, so a car adds more to it. The experiment without clipping measures this."
    },
    {
      choice:
        "Least-peak charging lowers the import peak and then the export peak, in place of equation 1's single peak.",
      why: "The paper's Table 8 shows import peaks far below its export peaks. This was chosen before our first run.",
      effect: `With a single peak, the mean import peak goes ${fromTo("one peak", "peakImportKw")}.`
    },
    {
      choice: "The car does not cut the home's own import peak.",
      why: "No peak in the paper's Table 8 lies below the home's own. This was chosen before our first run.",
      effect: `If the car may cut it, the mean import peak goes ${fromTo("shaving the house", "peakImportKw")}.`
    },
    {
      choice:
        "The drivers' distances are scaled to their means in 4 rounds of 1,000 draws, in place of 5 rounds of 1,500.",
      why: "It takes less work. The change came after the claims were recorded.",
      effect: "The target means are the same. The effect on the claims was not measured."
    },
    {
      choice: "The peaks of many homes together leave out the first and the last week of the year.",
      why: "All cars start half full, so the first quarter hour of the year set the peak.",
      effect: "It lowers the combined import peak on the discussion page. No claim depends on it."
    },
    {
      choice:
        "The quick run has 20 drivers in place of 30, and each experiment has 70 at full size in place of the 200 it was first tried with.",
      why: "Both save time.",
      effect:
        "Quick intervals are wider, and the experiments' effects are less sure. No figure of the full main run depends on it."
    },
    {
      choice: "The experiments, their order and the rules for intervals were chosen with the differences in view.",
      why: "The experiments are there to explain those differences. One more, with fewer people driving to work, was tried and left out: it raised self-consumption with least-cost charging, away from the paper's. The two on the household types were added after the others had run.",
      effect:
        "No figure of the main run changes. A difference counts as explained by whichever experiment comes nearest, which flatters the count."
    },
    {
      choice: "Three figures from the paper's text were added as claims, and some claims were marked as inputs.",
      why: "The gain from uncontrolled charging, the lead over a battery and the rise at 2.3 kW had no claim. They have the tolerances of like claims.",
      effect: `The peaks of the homes without a car count as inputs. So do ${inputCells} extremes in the tables that only repeat a figure without a car, or add the charger to it.`
    }
  ];
}
