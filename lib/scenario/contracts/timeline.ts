// Which of a contract's figures and rules hold on which date.
import {InputError} from "../../validation/input-error.js";
import type {Change, FeedInLaw} from "./preset.js";
import {PRESETS} from "./presets.js";
import type {Contract} from "./schema.js";

/** A contract's first terms and each later change, in order. */
export function timelineOf(contract: Contract): Change[] {
  const {changes, feedInLaw} = PRESETS[contract.preset];
  if (!feedInLaw) return [...changes];
  const [first, ...later] = changes;
  const {start, end} = feedInChanges(contract, feedInLaw);
  const hasEnded = end.from <= first.from;
  const {figures, ...rules} = hasEnded ? end : start;
  return [
    {...rules, ...first, figures: {...first.figures, ...figures}},
    ...[...later, ...(hasEnded ? [] : [end])].sort((a, b) => a.from.localeCompare(b.from))
  ];
}

/** What the law pays for a home's export at first, and the day on which that runs out. */
function feedInChanges(contract: Contract, law: FeedInLaw): {start: Omit<Change, "from" | "what">; end: Change} {
  const {pvSince = law.sinceByDefault, smartMeter = PRESETS[contract.preset].kind !== "fixed"} = contract;
  const isRestricted = pvSince >= law.restrictedSince;
  const feedIn = law.rates.findLast(({since}) => since <= pvSince)?.rate;
  return {
    start: {
      // The rates of older panels are not listed, so their owner must give the figure.
      figures: {feedIn: feedIn ?? {value: NaN, source: "", isAssumed: false}},
      unpaidWhenNegative: isRestricted && smartMeter,
      exportShare: isRestricted && !smartMeter ? law.exportShare : 1
    },
    end: {
      from: `${Math.min(9999, Number(pvSince.slice(0, 4)) + law.years + 1)}-01-01`,
      what: `The feed-in tariff runs out after ${law.years} years.`,
      figures: {feedIn: law.afterwards},
      exportShare: 1
    }
  };
}

/** All that holds on the contract's date, without the user's own figures. Before the first terms, those hold. */
export function termsInForce(contract: Contract): Change & {until: string | null} {
  const [first, ...later] = timelineOf(contract);
  const {on = first.from} = contract;
  const terms = later
    .filter(({from}) => from <= on)
    .reduce((held, change) => ({...held, ...change, figures: {...held.figures, ...change.figures}}), first);
  for (const [key, value] of Object.entries(contract.figures ?? {}))
    if (value !== undefined && !(key in terms.figures))
      throw new InputError(
        `contract.figures.${key} is no figure of ${contract.preset}; allowed: ${Object.keys(terms.figures).join(", ")}`
      );
  if (Number.isNaN(contract.figures?.feedIn ?? terms.figures.feedIn?.value))
    throw new InputError(
      `contract.pvSince is ${contract.pvSince}, and the feed-in tariff of such old panels is not listed; give it as contract.figures.feedIn`
    );
  return {...terms, until: later.find(({from}) => from > on)?.from ?? null};
}
