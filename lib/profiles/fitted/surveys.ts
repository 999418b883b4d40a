// Written by `npm run fit`; do not edit. docs/inputs.md gives the method and the credits.
import type {TravelSurvey} from "../travel-survey.js";

export const SURVEYS: Readonly<Record<"german", TravelSurvey>> = {
  german: {
    fittedTo: "Mobilität in Deutschland 2017, through emobpy",
    stopsPerDay: [1.23, 0.8865, 0.8399],
    // prettier-ignore
    workerShares: [[0.2986,0.1741,0.1529,0.103,0.2715],[0.04126,0.3071,0.1704,0.08208,0.3992],[0,0.05662,0.1621,0.085,0.6963]],
    // prettier-ignore
    freeShares: [[0,0.3288,0.2787,0.06299,0.3296],[0,0.3203,0.1777,0.08561,0.4164],[0,0.05662,0.1621,0.085,0.6963]],
    // prettier-ignore
    departures: [[[0.68,7.645,1.261,11.99,3.777],[0.4256,8.231,1.764,11.77,4.874]],[[0.6222,12.11,2.647,18.2,1.673],[0.7051,11.4,2.098,16.9,2.504]],[[0.459,11.43,2.341,17.38,2.551],[0.3854,11.32,1.865,15.8,3.357]],[[0.3266,8.638,1.964,16.5,2.865],[0.4397,11.75,2.145,17.44,3.049]],[[0.361,12.02,2.484,18.3,2.719],[0.08408,10.43,1.161,16.04,3.868]]],
    medianKm: 6.707,
    distanceSpread: 1.124,
    minutesAtOneKm: 6.054,
    durationExponent: 0.5512
  }
};
