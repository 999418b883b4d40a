import type {Language} from "./language.js";

/** What meters and markets write in any language: OBIS codes, symbols and abbreviations. */
export const CODES: Language = {
  import: "1.8.#, 1.9.#, 1.29.#, 1.7.0, 1.5.0, a plus, p plus",
  export: "2.8.#, 2.9.#, 2.29.#, 2.7.0, 2.5.0, a minus, p minus",
  solar: "pv*",
  device: "l1, l2, l3, dc",
  register: "t1, t2, t3, t4, 1.8.1, 1.8.2, 1.8.3, 1.8.4, 2.8.1, 2.8.2, 2.8.3, 2.8.4",
  counter: "1.8.#, 2.8.#",
  label: "obis",
  identifier: "id, ean, gsrn, uuid, sn, nr",
  otherEnergy: "kvar, kvarh, var, varh, 3.8.#, 4.8.#, 3.29.#, 4.29.#",
  otherQuantity: "v, =a, hz, ohm, m3, %, soc, va, kva, kvah, eur",
  cents: "ct, cts, c, ceur",
  otherCurrency: "gbp, usd, chf, sek, nok, dkk, pln, czk, huf, aud, cad, kr",
  time: "*utc*, *unix*, *epoch*, *yyyy*, t, ts, mtu",
  year: "yyyy",
  month: "mm",
  day: "dd",
  hour: "h, hh",
  minute: "min",
  period: "q, qh, sp, ptu, isp"
};
