import {claimsFrom} from "../../analysis/claims.js";

/**
 * The thesis rounds its headline ranges to 5 points and to 1 MWh, so those are the tolerances. Relative gains are
 * about twice as large and get 10 points. Effects that it gives to the point get 3, and rankings must hold exactly.
 * A range's ends are the lowest and highest value over the four scenarios and the controllers concerned.
 */
// prettier-ignore
export const CLAIMS = claimsFrom([
  ["gain-lowest", "Abstract", "Smallest rise in self-consumption from steering", 0.15, 0.05, "fraction"],
  ["gain-highest", "Abstract", "Largest rise in self-consumption from steering", 0.35, 0.05, "fraction"],
  ["export-cut-lowest", "Abstract", "Smallest cut in yearly export", 5, 1, "MWh"],
  ["export-cut-highest", "Abstract", "Largest cut in yearly export", 8, 1, "MWh"],
  ["peak-reduction-lowest", "Abstract", "Smallest relative peak reduction (56% in §4.3.1)", 0.55, 0.05, "fraction"],
  ["peak-reduction-highest", "Abstract", "Largest relative peak reduction", 0.75, 0.05, "fraction"],
  ["peak-reduction-highest-text", "§4.3.1", "Largest relative peak reduction, as the results chapter gives it", 0.82, 0.05, "fraction"],
  ["relative-gain-lowest", "§4.3.1", "Smallest rise in self-consumption, relative to uncontrolled", 0.25, 0.1, "fraction"],
  ["relative-gain-highest", "§4.3.1", "Largest rise in self-consumption, relative to uncontrolled", 0.55, 0.1, "fraction"],
  ["discharging-gain-lowest", "§4.3.1", "Smallest relative gain of discharging over charging alone", 0.03, 0.05, "fraction"],
  ["discharging-gain-highest", "§4.3.1", "Largest relative gain of discharging over charging alone", 0.25, 0.05, "fraction"],
  ["rule-peak-gap-lowest", "§4.3.1", "Smallest relative lag of the discharging rule behind the realistic plan, in peak reduction", 0.05, 0.05, "fraction"],
  ["rule-peak-gap-highest", "§4.3.1", "Largest relative lag of the discharging rule behind the realistic plan, in peak reduction", 0.2, 0.05, "fraction"],
  ["ideal-plan-first", "§4.3.1", "Scenarios in which the ideal plan has the highest self-consumption", 4, 0, "count"],
  ["ideal-plan-flattest", "§4.1.1", "Scenarios in which the ideal plan has the highest peak reduction", 4, 0, "count"],
  ["small-sites-first", "§4.3.2", "Controllers that reach higher self-consumption in both two-car scenarios than in both five-car ones", 5, 0, "count"],
  ["winter-ranking", "§4.1.1", "Months in which the two rules rank as stated for peak reduction: charging alone ahead from October to February only", 12, 1, "count"],
  ["month-charge-current", "§4.2", "Relative change in self-consumption from month-long runs: charging, current", -0.15, 0.03, "fraction"],
  ["month-charge-expansion", "§4.2", "Relative change in self-consumption from month-long runs: charging, expansion", -0.04, 0.03, "fraction"],
  ["month-v2g-current", "§4.2", "Relative change in self-consumption from month-long runs: discharging, current", -0.06, 0.03, "fraction"],
  ["month-v2g-expansion", "§4.2", "Relative change in self-consumption from month-long runs: discharging, expansion", 0.01, 0.03, "fraction"],
  ["capacity-effect", "§4.2", "Mean relative loss of self-consumption with 90% of the capacity", 0.015, 0.01, "fraction"],
  ["more-trips-hurt", "§4.2", "Steering controllers whose self-consumption falls with six trips a week, in the current scenario", 4, 0, "count"],
  ["teslas-help", "§4.2", "Pairs of steering controller and tested scenario in which an all-Tesla fleet raises self-consumption", 8, 0, "count"],
  ["leafs-hurt", "§4.2", "Pairs of steering controller and tested scenario in which an all-Leaf fleet lowers self-consumption", 8, 0, "count"],
  ["forecast-error-hurts", "§4.2", "Tested scenarios in which each further 10 points of forecast error lower self-consumption", 2, 0, "count"],
  ["urgency-effect", "§2.4.1", "Largest change in self-consumption from an urgency exponent of 1 or 3, which the thesis calls small", 0, 0.01, "fraction"],
  ["all-drive-two", "§4.1", "Share of days on which both cars make a trip", 0.18, 0.03, "fraction"],
  ["all-drive-five", "§4.1", "Share of days on which all five cars make a trip", 0.04, 0.02, "fraction"],
  ["irradiation", "§3.1", "Irradiation at De Bilt in 2012", 989, 1, "kWh/m²"],
  ["performance-ratio", "§3.1", "Performance ratio of the Parkschool array", 0.85, 0.005, "fraction"],
  ["array-ratio", "§3.1", "Midday output of the CGU array over that of the Parkschool array", 1.52, 0.05, "count"]
]);
