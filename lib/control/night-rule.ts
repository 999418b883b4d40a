import {linkEfficiency, NO_CONVERTER} from "../components/converter.js";
import {calendarOf} from "../series/calendar.js";
import {average, clamp, indices} from "../series/vectors.js";
import type {Controller, Policy} from "../simulation/controller.js";
import type {SiteOutline} from "../simulation/site.js";
import {equally, withCarPark} from "./car-park/steering.js";
import {withSurplusHeating} from "./heating.js";
import {keepPv} from "./keep-pv.js";
import {uncontrolled} from "./uncontrolled.js";

/**
 * Self-sufficiency-based control (Kota 2021, §3.1). By day a surplus charges the batteries in their order, and
 * fuel-cell cars cover a deficit. By night, when the PV gives nothing, the batteries do. Battery cars, visitors too, are not steered.
 */
export function selfSufficiencyRule(): Controller {
  return {name: "self-sufficiency", start: (site) => startRule(site, () => true)};
}

/** Price-based control (Kota 2021, §3.2): the same, but batteries discharge only above the day's mean price. */
export function priceRule(): Controller {
  return {
    name: "price-based",
    start(site) {
      const isDear = new Uint8Array(site.grid.steps);
      for (const {from, to} of site.tariff ? calendarOf(site.grid, site.timeZone).days : []) {
        const {buy} = site.tariff!;
        const mean = average(buy.subarray(from, to));
        for (let step = from; step < to; step++) isDear[step] = buy[step] > mean + 1e-12 ? 1 : 0;
      }
      return startRule(site, (step) => isDear[step] === 1);
    }
  };
}

function startRule(site: SiteOutline, mayDischarge: (step: number) => boolean): Policy {
  const {stores, converter = NO_CONVERTER} = site;
  const batteries = indices(stores.length).filter((index) => stores[index].kind === "battery");
  const cars = indices(stores.length).filter((index) => stores[index].kind === "vehicle");
  const chargeCars = uncontrolled().start(site);
  const decide: Policy["decide"] = (now, setPoints) => {
    const {storeKw} = setPoints;
    let leftKw = now.surplusKw;
    if (cars.length > 0) chargeCars.decide(now, setPoints);
    for (const car of cars) leftKw -= Math.min(storeKw[car], now.stores[car].chargeLimitKw);
    if (now.pvKw > 0 && leftKw < 0) setPoints.fuelCellKw = -leftKw * linkEfficiency(converter);
    else if (leftKw > 0 || mayDischarge(now.step))
      for (const battery of batteries) {
        const {chargeLimitKw, dischargeLimitKw} = now.stores[battery];
        leftKw -= storeKw[battery] = clamp(leftKw, -dischargeLimitKw, chargeLimitKw);
      }
    keepPv(site, now, storeKw);
  };
  return {decide: withCarPark(site, {sharing: equally}, withSurplusHeating(site, decide))};
}
