// Follows PV through the stores, to find how much of it was sold after all.
import {stepHours} from "../series/grid.js";
import {clamp, total} from "../series/vectors.js";
import type {Ledger} from "../simulation/ledger.js";

/** Export beyond the PV that is smaller than this is rounding. */
const NEGLIGIBLE_KW = 1e-9;

/** What a store holds. It is well mixed, so whatever leaves takes the same share of each kind. */
interface Content {
  energyKwh: number;
  /** The shares of that energy that came from PV, and that were in a store at the start. The rest was bought. */
  pvShare: number;
  initialShare: number;
  /** The PV that it took to store this, losses included. */
  pvInKwh: number;
}

/** How one step's power is routed. */
interface Routes {
  /** The shares of all discharging that are exported, and that charge other stores. */
  readonly sold: number;
  readonly passedOn: number;
  /** The shares of all charging that come straight from PV, and from other stores. */
  readonly fromPv: number;
  readonly fromStores: number;
}

/**
 * The PV that went into stores and was exported later, as it was before the losses on its way. PV that is still
 * stored at the end counts too, as far as it only replaces energy that the stores began with and sold.
 */
export function pvSoldFromStoresKwh(ledger: Ledger): number {
  const {stores, grid} = ledger;
  if (stores.length === 0 || !exportsMoreThanPv(ledger)) return 0;
  const hours = stepHours(grid);
  const contents = stores.map(({initialKwh}): Content => ({
    energyKwh: initialKwh,
    pvShare: 0,
    initialShare: 1,
    pvInKwh: 0
  }));
  let pvSoldKwh = 0;
  let initialSoldKwh = 0;
  let initialUsedKwh = 0;

  for (let step = 0; step < grid.steps; step++) {
    let chargeKw = 0;
    let dischargeKw = 0;
    for (const store of stores) {
      chargeKw += store.chargeKw[step];
      dischargeKw += store.dischargeKw[step];
    }
    const {sold, passedOn, fromPv, fromStores} = routesAt(ledger, step, chargeKw, dischargeKw);

    // What all stores give in this step, mixed on the bus.
    let givenPvInKwh = 0;
    let givenPvShare = 0;
    let givenInitialShare = 0;
    for (let index = 0; index < stores.length; index++) {
      const store = stores[index];
      const content = contents[index];
      initialUsedKwh += store.tripKwh[step] * content.initialShare;
      takeOut(content, store.tripKwh[step]);
      if (store.dischargeKw[step] === 0) continue;
      const drawnKwh = Math.max(0, content.energyKwh - store.energyKwh[step]);
      givenPvInKwh += takeOut(content, drawnKwh);
      givenPvShare += (content.pvShare * store.dischargeKw[step]) / dischargeKw;
      givenInitialShare += (content.initialShare * store.dischargeKw[step]) / dischargeKw;
      initialSoldKwh += drawnKwh * content.initialShare * sold;
      initialUsedKwh += drawnKwh * content.initialShare * (1 - sold - passedOn);
    }
    pvSoldKwh += givenPvInKwh * sold;

    for (let index = 0; index < stores.length; index++) {
      const store = stores[index];
      const content = contents[index];
      const gainKwh = store.energyKwh[step] - content.energyKwh;
      content.energyKwh = store.energyKwh[step];
      // What visiting cars take is used at once.
      if (store.chargeKw[step] === 0 || store.sessions) continue;
      const newShare = gainKwh > 0 ? gainKwh / content.energyKwh : 0;
      content.pvShare += newShare * (fromPv + fromStores * givenPvShare - content.pvShare);
      content.initialShare += newShare * (fromStores * givenInitialShare - content.initialShare);
      content.pvInKwh += store.chargeKw[step] * (fromPv * hours + (givenPvInKwh * passedOn) / chargeKw);
    }
  }
  const soldShare = initialSoldKwh > 0 ? initialSoldKwh / (initialSoldKwh + initialUsedKwh) : 0;
  return pvSoldKwh + replacingKwh(contents, total(stores.map(({initialKwh}) => initialKwh)), soldShare);
}

function exportsMoreThanPv({exportKw, pvKw, curtailedKw, wiringLossKw}: Ledger): boolean {
  for (let step = 0; step < exportKw.length; step++) {
    const beyondKw = exportKw[step] - Math.max(0, pvKw[step] - curtailedKw[step] - wiringLossKw[step]);
    if (beyondKw > NEGLIGIBLE_KW) return true;
  }
  return false;
}

/**
 * Export is PV first, then what stores give, then what fuel cells give. What is left of each serves the load before
 * it charges a store. Wiring loss is taken from the PV, and from all other sources where the PV falls short.
 */
function routesAt(ledger: Ledger, step: number, chargeKw: number, dischargeKw: number): Routes {
  const exportKw = ledger.exportKw[step];
  const loadKw = ledger.loadKw[step] - ledger.unservedLoadKw[step];
  const pvKw = ledger.pvKw[step] - ledger.curtailedKw[step] - ledger.wiringLossKw[step];
  const keptPvKw = Math.max(0, pvKw - exportKw);
  const pvChargeKw = clamp(keptPvKw - loadKw, 0, chargeKw);

  const fuelCellKw = ledger.fuelCellKw?.[step] ?? 0;
  const suppliedKw = dischargeKw + fuelCellKw + ledger.importKw[step];
  const givenKw = dischargeKw && dischargeKw * Math.max(0, 1 + Math.min(0, pvKw) / suppliedKw);
  const soldKw = clamp(exportKw - Math.max(0, pvKw), 0, givenKw);
  const openLoadKw = Math.max(0, loadKw - keptPvKw - fuelCellKw);
  const passedKw = clamp(givenKw - soldKw - openLoadKw, 0, chargeKw - pvChargeKw);
  return {
    sold: givenKw && soldKw / givenKw,
    passedOn: givenKw && passedKw / givenKw,
    fromPv: chargeKw && pvChargeKw / chargeKw,
    fromStores: chargeKw && passedKw / chargeKw
  };
}

/** Takes energy out of a store, and returns the PV that it took to put that in. */
function takeOut(content: Content, kwh: number): number {
  if (kwh === 0) return 0;
  const pvInKwh = kwh < content.energyKwh ? (content.pvInKwh * kwh) / content.energyKwh : content.pvInKwh;
  content.pvInKwh -= pvInKwh;
  content.energyKwh = Math.max(0, content.energyKwh - kwh);
  return pvInKwh;
}

/**
 * The PV behind the final contents that only makes up for initial energy that was sold. Bought energy makes up for it
 * first. `soldShare` is the share that was sold of the initial energy that left the stores.
 */
function replacingKwh(contents: readonly Content[], initialKwh: number, soldShare: number): number {
  const heldKwh = (share: (content: Content) => number): number =>
    total(contents.map((content) => content.energyKwh * share(content)));
  const pvKwh = heldKwh(({pvShare}) => pvShare);
  const boughtKwh = heldKwh(({pvShare, initialShare}) => 1 - pvShare - initialShare);
  const soldKwh = soldShare * (initialKwh - heldKwh(({initialShare}) => initialShare));
  const replacingShare = pvKwh > 0 ? clamp((soldKwh - boughtKwh) / pvKwh, 0, 1) : 0;
  return replacingShare * total(contents.map(({pvInKwh}) => pvInKwh));
}
