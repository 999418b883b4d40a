// Inputs for charts. They are written out, so that a change to a model moves no snapshot.
const column = (...values) => Float64Array.from(values);
const zeros = () => new Float64Array(8);

const store = (fields) => ({lossKw: zeros(), tripKwh: zeros(), unservedTripKwh: zeros(), trips: [], ...fields});

/** A summer's day in Amsterdam, in steps of three hours. */
export const DAY = {
  controller: "solar-v2g",
  grid: {startMs: Date.parse("2024-06-02T22:00Z"), stepMinutes: 180, steps: 8},
  timeZone: "Europe/Amsterdam",
  tariff: {
    buy: column(0.2, 0.2, 0.3, 0.15, 0.1, 0.25, 0.4, 0.3),
    sell: column(0.05, 0.05, 0.1, 0, -0.04, 0.05, 0.2, 0.1)
  },
  loadKw: column(0.5, 0.5, 1, 1, 1, 1, 2, 1),
  unservedLoadKw: zeros(),
  pvKw: column(0, 0, 1, 3, 4, 2, 0, 0),
  curtailedKw: column(0, 0, 0, 0, 0.5, 0, 0, 0),
  importKw: column(2.5, 0.5, 0, 0, 0, 0, 1, 0),
  exportKw: column(0, 0, 0, 1, 1.5, 0, 0, 0),
  wiringLossKw: zeros(),
  stores: [
    store({
      name: "Battery",
      kind: "battery",
      capacityKwh: 8,
      initialKwh: 1,
      chargeKw: column(0, 0, 0, 1, 1, 0, 0, 0),
      dischargeKw: column(0, 0, 0, 0, 0, 0, 1, 1),
      energyKwh: column(1, 1, 1, 4, 7, 7, 4, 1)
    }),
    store({
      name: "Car",
      kind: "vehicle",
      capacityKwh: 40,
      initialKwh: 24,
      trips: [{leaveStep: 2, backStep: 5, energyKwh: 9}],
      tripKwh: column(0, 0, 9, 0, 0, 0, 0, 0),
      chargeKw: column(2, 0, 0, 0, 0, 1, 0, 0),
      dischargeKw: zeros(),
      energyKwh: column(30, 30, 21, 21, 21, 24, 24, 24)
    })
  ]
};

/** That day, again and again. */
export function repeated(days) {
  const stretch = (part) =>
    Object.fromEntries(
      Object.entries(part).map(([name, value]) => [
        name,
        value instanceof Float64Array ? Float64Array.from({length: 8 * days}, (_, step) => value[step % 8]) : value
      ])
    );
  const grid = {...DAY.grid, steps: 8 * days};
  return {...stretch(DAY), grid, tariff: stretch(DAY.tariff), stores: DAY.stores.map(stretch)};
}

export const FLOWS = [
  {from: "pv", to: "load", kwh: 12},
  {from: "pv", to: "battery", kwh: 6},
  {from: "import", to: "load", kwh: 6},
  {from: "battery", to: "load", kwh: 6}
];

export const BARS = [
  {key: "uncontrolled", value: 31.4, margin: 2},
  {key: "min-cost", value: -4.2},
  {key: "Mine", value: null}
];

export const SWINGS = [
  {name: "Battery", low: 104, high: 101},
  {name: "Panels", low: 140, high: 70}
];

export const CLAIMS = [
  {
    statement: "Self-consumption",
    published: 0.5,
    computed: 0.51,
    interval: [0.505, 0.515],
    tolerance: 0.02,
    unit: "fraction",
    verdict: "reproduced"
  },
  {statement: "Import", published: 100, computed: 190, tolerance: 5, unit: "kWh", verdict: "differs"},
  {statement: "Cost", published: 12, computed: null, tolerance: 1, unit: "EUR", verdict: "not-checkable"}
];
