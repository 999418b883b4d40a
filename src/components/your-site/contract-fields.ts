// The form's fields for a contract: the figures of a preset, or a tariff that is all the reader's own.
import {html} from "npm:htl";
import {
  contractChanges,
  contractTerms,
  type ContractId,
  type ContractTerms
} from "../../lib/scenario/contracts/index.js";
import {PLACES} from "../../lib/scenario/places/index.js";
import {amount, choice, moment, optionalAmount, toggle} from "../controls.js";
import {group, named} from "./device-fields.js";
import {allShownIf, shownIf, withValue, type Field} from "./fields.js";
import {isDay, OWN, type Home, type OwnTariff, type Settings} from "./settings.js";
import {termsDayOf} from "./supply.js";

/** For each unit of a contract's figures, without its currency: the words for it and its range. */
const UNITS: Record<string, [words: string, range: [number, number]]> = {
  "/kWh": [", ¤ a kWh", [-5, 5]],
  "/year": [", ¤ a year", [0, 1e6]],
  "/kW/year": [", ¤ a kW and year", [0, 1e4]],
  kW: [", kW", [0, 1e6]],
  factor: ["", [0, 100]],
  fraction: [", as a fraction", [0, 1]]
};

type Dated = {preset: ContractId; on: string; pvSince?: string};

/** The library lists no payment for the export of old German panels, so that figure is then the reader's to give. */
function termsOf(contract: Dated): ContractTerms {
  try {
    return contractTerms(contract);
  } catch {
    const terms = contractTerms({...contract, figures: {feedIn: 0}});
    const open = {value: NaN, isAssumed: false, source: "your own bill, as panels this old are not listed"};
    return {...terms, figures: terms.figures.map((one) => (one.key === "feedIn" ? {...one, ...open} : one))};
  }
}

function presetFields(contract: Dated): Field<Settings["figures"]> {
  const {preset, on} = contract;
  const {currency, figures, notes} = termsOf(contract);
  const fields = group<Settings["figures"]>(
    Object.fromEntries(
      figures.map(({key, label, unit, value, source, isAssumed}) => {
        const [words, range] = UNITS[unit.replace(currency, "")];
        // Each contract has keys of its own, so that no figure strays into another contract or currency.
        const placeholder = Number.isNaN(value) ? "" : String(Number(value.toPrecision(6)));
        const field = optionalAmount(`${preset}.${key}`, label + words, range, placeholder);
        field.append(html`<small>${isAssumed ? "Assumed" : "Source"}: ${source}.</small>`);
        return [key, field];
      })
    )
  );
  const changes = contractChanges(contract).map(({from, what}) => `From ${from}: ${what}`);
  return withValue(
    html`<div>
      <p>These are the terms on ${on}, with VAT. Type over any figure that your bill gives otherwise.</p>
      ${fields}
      <ul class="warnings">
        ${[...notes, ...changes].map((note) => html`<li>${note}</li>`)}
      </ul>
    </div>`,
    () => fields.value
  );
}

/** The figures of the chosen preset. They are made anew when they are read after the contract or the date changed. */
export function figureFields(
  chosen: () => [contract: Home["contract"], start: string, pvSince: string]
): Field<Settings["figures"]> {
  const element = html`<div></div>`;
  let shown: {key: string; fields?: Field<Settings["figures"]>} = {key: ""};
  return withValue(element, () => {
    const [preset, start, since] = chosen();
    const key = [preset, start, since].join();
    if (shown.key !== key) {
      const pvSince = preset.startsWith("de-") && isDay(since) ? since : undefined;
      shown = {
        key,
        fields: preset === OWN ? undefined : presetFields({preset, on: termsDayOf(preset, start), pvSince})
      };
      element.replaceChildren(shown.fields ?? "");
    }
    return shown.fields?.value ?? {};
  });
}

export function feedInFields(): Field<Settings["feedIn"]> {
  return group({
    pvSince: moment("panels-since", "Your panels have run since (blank if new)", "date"),
    smartMeter: toggle("smart-meter", "There is a smart meter", false)
  });
}

const KINDS: Record<OwnTariff["kind"], string> = {
  auto: "The price file if there is one, else fixed",
  fixed: "One fixed price",
  night: "Day and night prices"
};

export function ownTariffFields(): Field<OwnTariff> {
  const kind = named("tariff", "Prices", KINDS);
  const peak = amount("peak", "Peak charge, ¤ a kW and month", [0, 1000], 0);
  const netMetering = toggle("net-metering", "Net metering", false);
  return group({
    kind,
    currency: choice("currency", "Currency", [...new Set(PLACES.map(({currency}) => currency))]),
    buy: amount("buy", "Fixed or day price, ¤ a kWh", [0, 100], 0.3),
    night: shownIf(() => kind.value === "night", amount("night", "Price from 23:00 to 07:00", [0, 100], 0.24)),
    sell: amount("sell", "Fixed selling price", [-100, 100], 0.07),
    ...allShownIf(() => kind.value === "auto", {
      markUp: amount("mark-up", "With a price file: mark-up and tax, ¤ a kWh", [0, 5], 0.13),
      vat: amount("vat", "With a price file: VAT, %", [0, 100], 21),
      sellingFee: amount("fee", "With a price file: fee on selling", [0, 5], 0.02)
    }),
    standing: amount("standing", "Standing charges, ¤ a year", [-1e4, 1e6], 0),
    peak,
    peakFloorKw: shownIf(() => peak.value > 0, amount("peak-floor", "Lowest peak that is charged, kW", [0, 1e6], 0)),
    netMetering,
    nettingEnds: shownIf(
      () => netMetering.value,
      moment("netting-ends", "It ends on (in the Netherlands, 1 January 2027)", "date")
    )
  });
}
