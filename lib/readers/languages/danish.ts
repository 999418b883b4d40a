import type {Language} from "./language.js";

export const DANISH: Language = {
  import: "købt, køb, aftag*, fra net*, fra elnet*",
  export: "*eksport*, solgt, salg, *overskud*, til net*, til elnet*",
  consumption: "*forbrug*",
  device: "egetforbrug, egenforbrug, varmepumpe",
  register: "lavlast, højlast, spidslast, nat",
  counter: "aflæsning, *stilling",
  value: "værdi, mængde, måler",
  total: "i alt, ialt",
  label: "retning",
  identifier: "målepunkt*",
  cost: "omkostning*",
  otherEnergy: "vand",
  otherQuantity: "beløb",
  statistic: "gennemsnit",
  today: "i dag",
  written: "opdateret, oprettet",
  time: "*dato, *tidspunkt, klokkeslæt",
  start: "fra",
  end: "til, slutdato",
  month: "måned",
  hour: "time"
};
