import {claimsFrom} from "../../analysis/claims.js";

/**
 * The thesis rounds its headline ranges to 5 points and to 1 MWh, so those are the tolerances. Relative gains are
 * about twice as large and get 10 points. Effects that it gives to the point get 3, and rankings must hold exactly.
 * A range's ends are the lowest and highest value over the four scenarios and the controllers concerned.
 */
// prettier-ignore
export const CLAIMS = claimsFrom([
  ["gain-lowest", "Abstract", "Smallest rise in self-consumption from steering the cars, in points", 0.15, 0.05, "fraction"],
  ["gain-highest", "Abstract", "Largest rise in self-consumption from steering the cars, in points", 0.35, 0.05, "fraction"],
  ["export-cut-lowest", "Abstract", "Smallest cut in the energy sent to the grid in a year", 5, 1, "MWh"],
  ["export-cut-highest", "Abstract", "Largest cut in the energy sent to the grid in a year", 8, 1, "MWh"],
  ["peak-reduction-lowest", "Abstract", "Smallest peak reduction from steering the cars (56% in §4.3.1)", 0.55, 0.05, "fraction"],
  ["peak-reduction-highest", "Abstract", "Largest peak reduction from steering the cars", 0.75, 0.05, "fraction"],
  ["peak-reduction-highest-text", "§4.3.1", "Largest peak reduction, as the results chapter gives it", 0.82, 0.05, "fraction"],
  ["relative-gain-lowest", "§4.3.1", "Smallest rise in self-consumption, as a share of that with uncontrolled cars", 0.25, 0.1, "fraction"],
  ["relative-gain-highest", "§4.3.1", "Largest rise in self-consumption, as a share of that with uncontrolled cars", 0.55, 0.1, "fraction"],
  ["discharging-gain-lowest", "§4.3.1", "Smallest relative rise in self-consumption when cars may discharge as well as charge", 0.03, 0.05, "fraction"],
  ["discharging-gain-highest", "§4.3.1", "Largest relative rise in self-consumption when cars may discharge as well as charge", 0.25, 0.05, "fraction"],
  ["rule-peak-gap-lowest", "§4.3.1", "Smallest share by which the discharging rule's peak reduction falls short of the realistic plan's", 0.05, 0.05, "fraction"],
  ["rule-peak-gap-highest", "§4.3.1", "Largest share by which the discharging rule's peak reduction falls short of the realistic plan's", 0.2, 0.05, "fraction"],
  ["ideal-plan-first", "§4.3.1", "Scenarios in which the ideal plan has the highest self-consumption", 4, 0, "count"],
  ["ideal-plan-flattest", "§4.1.1", "Scenarios in which the ideal plan has the highest peak reduction", 4, 0, "count"],
  ["small-sites-first", "§4.3.2", "Controllers that reach higher self-consumption in both two-car scenarios than in both five-car ones", 5, 0, "count"],
  ["small-sites-export", "§4.3.2", "Controllers that send less to the grid in both two-car scenarios than in both five-car ones", 5, 0, "count"],
  ["small-sites-flattest", "§4.3.2", "Steering controllers that reach a higher peak reduction in both two-car scenarios than in both five-car ones", 4, 0, "count"],
  ["panels-alone-lower", "§6", "Controllers whose self-consumption falls if the current street gets the planned panels and nothing else", 5, 0, "count"],
  ["winter-ranking", "§4.1.1", "Months in which the better rule for peak reduction is the one that the thesis names: charging from October to February, else discharging", 12, 1, "count"],
  ["month-charge-current", "§4.2", "Relative change in the charging rule's self-consumption when runs last a month and not a day, in the current scenario", -0.15, 0.03, "fraction"],
  ["month-charge-expansion", "§4.2", "Relative change in the charging rule's self-consumption when runs last a month and not a day, in the expansion scenario", -0.04, 0.03, "fraction"],
  ["month-v2g-current", "§4.2", "Relative change in the discharging rule's self-consumption when runs last a month and not a day, in the current scenario", -0.06, 0.03, "fraction"],
  ["month-v2g-expansion", "§4.2", "Relative change in the discharging rule's self-consumption when runs last a month and not a day, in the expansion scenario", 0.01, 0.03, "fraction"],
  ["capacity-effect", "§4.2", "Mean relative loss of self-consumption when the batteries charge only to 90%", 0.015, 0.01, "fraction"],
  ["more-trips-hurt", "§4.2", "Steering controllers whose self-consumption falls with six trips a week, in the current scenario", 4, 0, "count"],
  ["teslas-help", "§4.2", "Cases, of four steering controllers in two scenarios, in which a fleet of only Teslas raises self-consumption", 8, 0, "count"],
  ["leafs-hurt", "§4.2", "Cases, of four steering controllers in two scenarios, in which a fleet of only Leafs lowers self-consumption", 8, 0, "count"],
  ["forecast-error-hurts", "§4.2", "Scenarios, of two, in which each further 10 points of error in the solar forecast lower self-consumption", 2, 0, "count"],
  ["urgency-effect", "§2.4.1", "Largest change in self-consumption when the rules favour an urgent car less or more (exponent 1 or 3), which the thesis calls small", 0, 0.01, "fraction"],
  ["all-drive-two", "§4.1", "Share of days on which both cars make a trip", 0.18, 0.03, "fraction", "input"],
  ["all-drive-five", "§4.1", "Share of days on which all five cars make a trip", 0.04, 0.02, "fraction", "input"],
  ["irradiation", "§3.1", "Sunlight on level ground in 2012 at De Bilt, the weather station beside Utrecht", 989, 1, "kWh/m²", "input"],
  ["performance-ratio", "§3.1", "Output of the panels on the Parkschool, as a share of what their rated efficiency would give", 0.85, 0.005, "fraction", "input"],
  ["array-ratio", "§3.1", "Midday output of the panels on the CGU school over that of the panels on the Parkschool", 1.52, 0.05, "count", "input"]
]);
