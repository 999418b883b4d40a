import type {JudgedClaim} from "../../analysis/claims.js";
import type {Experiment, LateChoice} from "../../analysis/explanations.js";
import {decimal, euro, formatFigure} from "../../analysis/figures.js";
import type {Parameters} from "./parameters.js";
import {NEW_READING, NEW_SIZES} from "./readings.js";

/** The choices that were made after results were known. */
export function lateChoices(
  {newReading, costs}: Parameters,
  claims: readonly JudgedClaim[],
  experiments: readonly Experiment[]
): LateChoice[] {
  const claimOf = (id: string): JudgedClaim => claims.find((claim) => claim.id === id)!;
  const figureIn = (id: string | undefined, claim: JudgedClaim): number => {
    const experiment = experiments.find((other) => other.id === id);
    return experiment ? (experiment.computed[claim.id] ?? figureIn(experiment.after, claim)) : claim.computed!;
  };
  const move = (id: string, from: string | undefined, to: string): string => {
    const claim = claimOf(id);
    const [before, after, published] = [figureIn(from, claim), figureIn(to, claim), claim.published].map((value) =>
      formatFigure(value, claim.unit)
    );
    return `from ${before} to ${after}, where the thesis has ${published}`;
  };
  const headline = claimOf("self-sufficiency");
  return [
    {
      choice:
        "A new reading of the sizes, as experiments beside the printed ones: a smaller load, larger batteries and less heating.",
      why: "The printed sizes contradict each other. This reading was found by looking for sizes that give the thesis's results.",
      effect: `Self-sufficiency goes ${move(headline.id, undefined, NEW_SIZES)}. No verdict changes: the main run keeps the printed sizes.`
    },
    {
      choice: `In an experiment, only the surplus up to ${decimal(newReading.soldUpToKw)} kW counts as sold.`,
      why: "The thesis curtails much of its surplus by a rule that it does not give. We first tried selling only while the battery is not charging, which left the shares sold about two to three times too high. We then solved this limit back from one of the four shares.",
      effect: `The share sold with the large battery, which was not used to find the limit, goes ${move("table-4.4-s2-sold", NEW_SIZES, "curtailment")}.`
    },
    {
      choice: "In an experiment, Table 4.6 is read as shares of the solar output instead of the load.",
      why: "The table contradicts the thesis's text and its Table 4.4 by one common factor.",
      effect: `The load met by solar energy with the large battery goes ${move("table-4.6-s2-pv", NEW_SIZES, NEW_READING)}.`
    },
    {
      choice: `A second set of costs, with panels at ${euro(costs.implied.pvEurPerKwp)} a kWp, calibrated to the totals of Table E.1.`,
      why: "The table's totals do not follow from its own inputs. The main run keeps the stated costs.",
      effect: `Under the new reading, the system cost goes ${move("system-cost", NEW_READING, "implied-costs")}.`
    },
    {
      choice:
        "Eight claims from §4.2.2, §4.4.1 and §4.5.1 were added, with their tolerances, after the new reading was known.",
      why: "The thesis prints these figures, and they had no counterpart. The battery's shares get a fifth of their value as tolerance, and the others get that of their kind.",
      effect: "They add to the count of results, and to the count of those that the new reading explains."
    },
    {
      choice: "On modelled prices, the extremes of the wholesale price and the mean retail price are not judged.",
      why: "Modelled prices have only the mean and the spread of the real year. They gave verdicts on these claims that measured prices overturned.",
      effect: "Six claims about inputs are inconclusive on modelled prices. Nothing changes on measured prices."
    },
    {
      choice: "Each figure is the mean of several draws of the year, in place of a single draw.",
      why: "The cars' arrivals and the load's noise are random, so a figure needs an interval.",
      effect: `Self-sufficiency on the printed sizes has an interval of ${headline.interval!.map((end) => formatFigure(end, headline.unit)).join(" to ")}.`
    }
  ];
}
