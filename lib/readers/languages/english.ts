import type {Language} from "./language.js";

export const ENGLISH: Language = {
  import:
    "*import*, from grid, from the grid, grid consum*, grid use, grid usage, *purchase*, *bought*, *offtake*, delivered, buy, grid supply",
  export:
    "*export*, *feedin*, feed in, fed in, *return*, *injecti*, injected, to grid, to the grid, *surplus*, sold, sell, grid feed",
  inward: "in, incoming, inbound",
  outward: "out, outgoing, outbound",
  eitherWay: "received",
  grid: "grid, net",
  consumption: "*consum*, *demand*, *usage*, used",
  load: "load*, *house*, home",
  production: "*produc*, *generat*, *yield*",
  solar: "*solar*, *photovolt*, *inverter*",
  device:
    "*batter*, *selfconsum*, self consum*, self use, consumed directly, ev, heatpump, heat pump, dishwasher, freezer, refrigerator, washing, pump, wallbox, charger, phase, pv to consumers, pv to home, pv to load, solar to home, solar to load",
  price: "*price*, day ahead",
  tariff: "*tariff, rate, buy, sell, spot",
  register:
    "tariff #, register #, rate #, electricity #, day, night, low, high, normal, off peak, offpeak, on peak, peak, shoulder",
  counter: "*cumul*, *counter*, *reading*, *lifetime*",
  value: "value, values, energy, electricity, power, active, amount, quantity, volume, meter, kwh",
  meter: "meter",
  total: "total, totals, subtotal, sum, grand total",
  label: "entity, register, sensor, channel, direction, metric, measurement, series, variable",
  status: "*status*, quality, flag, estimated, validation, comment, remark*, note, notes",
  identifier:
    "identifier, serial, number, no, account, customer, contract, installation, mpan, mprn, nmi, postcode, zip",
  cost: "*cost, *costs*",
  otherEnergy: "gas, water, reactive",
  otherQuantity:
    "voltage, current, frequency, index, temperature, temp, humidity, duration, length, factor, version, week, weekday, latitude, longitude, tax, vat",
  cents: "cent, cents, eurocent, eurocents",
  otherCurrency: "p, pence",
  per: "per",
  statistic: "average, avg, mean, median, max, maximum, min, minimum",
  today: "today, daily",
  written: "updated, created, modified, revision, exported, published, inserted, retrieved, downloaded",
  billDate: "bill date, billing date, invoice date, statement date, read date, reading date",
  hoursInUnit: "hour, hours",
  zone: "time zone, timezone, tz, times are, times in, timestamps are",
  aside:
    "max, maximum, min, minimum, forecast*, expected, predicted, target, previous, last year, start reading, end reading, neighbo*, similar homes, charging, charged",
  time: "*time*, *date*, *stamp*, period, interval",
  start: "*start*, *begin*, from",
  end: "end, ending, endtime, enddate, to, until",
  year: "year",
  month: "month",
  day: "day",
  hour: "hour, hours, hr, hour ending, he",
  minute: "minute",
  period: "period, interval, settlement period, quarter, slot, position",
  months: "jan, feb, mar, apr, may, jun, jul, aug, sep, oct, nov, dec"
};
