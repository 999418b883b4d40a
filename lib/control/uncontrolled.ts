import type {Controller} from "../simulation/controller.js";

/** The baseline: a car charges at full power from the moment it is plugged in, and a stationary battery stays idle. */
export function uncontrolled(): Controller {
  return {
    name: "uncontrolled",
    start: ({stores}) => ({
      decide(_, {storeKw}) {
        for (let store = 0; store < stores.length; store++) {
          if (stores[store].kind === "vehicle") storeKw[store] = stores[store].chargeKw;
        }
      }
    })
  };
}
