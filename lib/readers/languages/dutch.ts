import type {Language} from "./language.js";

export const DUTCH: Language = {
  import: "*afname*, *afgenomen*, *levering*, *geleverd*, van het net, van net, inkoop, ingekocht",
  export: "*terug*, *invoeding*, naar het net, naar net, aan het net, aan net, verkocht",
  grid: "netto, saldo",
  consumption: "*verbruik*, *gebruik*",
  production: "*opwek*, *opgewekt*, *opbrengst*",
  solar: "*zonne*, *omvormer*",
  device: "*accu, *zelfverbr*, eigen verbr*, warmtepomp, laadpaal, fase",
  price: "*prijs*, *prijzen",
  tariff: "*tarief",
  register:
    "tarief #, telwerk #, dag, *nacht, *dal, *piek, *hoog, *laag, *normaal, daltarief, piektarief, normaaltarief, laagtarief, hoogtarief, dagtarief, nachttarief",
  counter: "*stand, *standen",
  value: "waarde, energie, elektriciteit, elektra, stroom, vermogen, hoeveelheid, telwerk",
  total: "totaal, totalen, subtotaal, eindtotaal, som",
  label: "kanaal, richting",
  status: "kwaliteit, opmerking*",
  identifier: "*nummer, aansluiting",
  cost: "*kosten",
  otherEnergy: "gasverbruik, reactief",
  otherQuantity: "spanning, temperatuur, bedrag, btw",
  time: "*datum*, *tijd*, periode",
  start: "van, vanaf",
  end: "eind, einde, tot, eindtijd*, einddatum",
  year: "jaar",
  month: "maand",
  day: "dag",
  hour: "uur",
  minute: "minuut",
  period: "periode, kwartier",
  months: "jan, feb, mrt maa, apr, mei, jun, jul, aug, sep, okt, nov, dec"
};
