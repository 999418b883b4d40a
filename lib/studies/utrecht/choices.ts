import type {JudgedClaim} from "../../analysis/claims.js";
import type {Experiment, LateChoice} from "../../analysis/explanations.js";
import {formatFigure} from "../../analysis/figures.js";

/** The choices that were made after results were known. */
export function lateChoices(claims: readonly JudgedClaim[], experiments: readonly Experiment[]): LateChoice[] {
  const shown = (claimId: string, experimentId?: string): string => {
    const {computed, unit} = claims.find(({id}) => id === claimId)!;
    const experiment = experiments.find(({id}) => id === experimentId);
    return formatFigure((experiment ? experiment.computed[claimId] : computed)!, unit);
  };
  return [
    {
      choice: "The quick run draws 3 days for each month. It was first set to draw 4.",
      why: "The history gives no reason.",
      effect: "None on the full run. The quick run's intervals are wider."
    },
    {
      choice:
        "Sensitivity and month-long runs are judged only on five or more days for each month, and self-consumption's own interval is taken on the logit scale.",
      why: "A quick run on modelled weather drew few days with much export. It put the charging rule at 90.5%, against 83.8% in an earlier full run, and its plain intervals rejected three claims that the full run did not.",
      effect: "No figure changes, and no verdict of the full run. A quick run calls those claims inconclusive."
    },
    {
      choice: "An experiment gives the five-car scenarios chargers with a quarter of their power.",
      why: "The thesis ranks those scenarios lowest, and our model does not. We tried two slips that its hourly steps could have caused. The other, homes with a quarter of their load, widened the gap in the largest gain and was dropped.",
      effect: `None on our figures or verdicts. In the experiment the largest cut in export goes from ${shown("export-cut-highest", "printed")} to ${shown("export-cut-highest", "chargers")}.`
    },
    {
      choice: "Three claims on the scenarios were added: export, peak reduction, and more panels alone.",
      why: "The thesis's conclusion on more panels rests on them, and only self-consumption had been checked.",
      effect: `They add three results to the count. Our figures for them are ${shown("small-sites-export")}, ${shown("small-sites-flattest")} and ${shown("panels-alone-lower")} controllers.`
    },
    {
      choice:
        "The share of days on which all cars drive is worked out from their chances, in place of counted in the draws.",
      why: "It follows from the thesis's Table 3.2 by arithmetic, and a count adds only noise.",
      effect: `It is ${shown("all-drive-two")} for two cars and ${shown("all-drive-five")} for five. An earlier full run counted 17.1% and 4.2%.`
    }
  ];
}
