import type {Language} from "./language.js";

export const NORWEGIAN: Language = {
  import: "*uttak*, kjøpt, kjøp",
  export: "*innmat*",
  inward: "inn",
  eitherWay: "levert",
  grid: "nett",
  consumption: "*forbruk*",
  counter: "avlesning",
  value: "verdi, volum, mengde",
  statistic: "gjennomsnitt",
  written: "oppdatert, opprettet",
  aside: "i fjor, forrige, lading",
  billDate: "avlesningsdato",
  zone: "tidssone",
  time: "klokkeslett",
  end: "slutt, sluttdato",
  months: "jan, feb, mar, apr, mai, jun, jul, aug, sep, okt, nov, des"
};
