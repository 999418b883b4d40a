// Other ways in which the paper's drivers may have spent their weeks.
import type {Outing} from "../../profiles/drivers.js";
import type {TravelSurvey} from "../../profiles/travel-survey.js";

const QUARTERS_A_WEEK = 7 * 96;

/** The survey with the way home counted as an outing too, and with one distance for all. Daily distances are kept. */
export function withShortOutings(survey: TravelSurvey): TravelSurvey {
  return {...survey, stopsPerDay: survey.stopsPerDay.map((stops) => 2 * stops), distanceSpread: 0};
}

/** A week with every outing moved earlier. One that leaves the start of the week comes back in at its end. */
export function movedEarlier(week: readonly Outing[], hours: number): Outing[] {
  return week
    .map((outing) => {
      const from = (outing.from - Math.round(4 * hours) + QUARTERS_A_WEEK) % QUARTERS_A_WEEK;
      return {...outing, from, to: from + outing.to - outing.from};
    })
    .sort((a, b) => a.from - b.from);
}
