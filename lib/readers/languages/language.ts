/**
 * The words that one language uses in headings and labels. Each entry lists terms with commas between them. A term is
 * one or more whole words, in any case and with or without accents. `*` stands for any letters, `#` for a digit, and a
 * leading `=` means that the term must be the whole heading.
 */
export interface Terms {
  /** Energy taken from the grid. */
  readonly import: string;
  /** Energy fed into the grid. */
  readonly export: string;
  /** With its opposite beside it, one direction through the meter. Alone it means nothing, as in "energy in kWh". */
  readonly inward: string;
  readonly outward: string;
  /** A flow through the meter whose direction depends on who wrote the file. */
  readonly eitherWay: string;
  /** The exchange with the grid in both directions at once. */
  readonly grid: string;
  /** Use of energy. An inverter's portal means the load by it, and a supplier the import. */
  readonly consumption: string;
  /** All that a site uses, wherever it comes from. */
  readonly load: string;
  /** Generation. An inverter's portal means the PV by it, and a supplier the export. */
  readonly production: string;
  readonly solar: string;
  /** One appliance, phase or share, and so not the whole site. */
  readonly device: string;
  readonly price: string;
  /** Names a price if it stands alone, and a kind of energy if it stands beside one. */
  readonly tariff: string;
  /** One of a meter's tariff registers. */
  readonly register: string;
  /** The reading of a cumulative meter. */
  readonly counter: string;
  /** Names the measured value and says nothing of its role. */
  readonly value: string;
  /** Alone, it heads either a meter's values or its number. */
  readonly meter: string;
  readonly total: string;
  /** Heads a column that says which quantity each row holds. */
  readonly label: string;
  /** Heads a column that says how good each row is. */
  readonly status: string;
  readonly identifier: string;
  /** A sum of money, whatever unit stands beside it. */
  readonly cost: string;
  /** Not electrical energy, even if it is counted in kWh. */
  readonly otherEnergy: string;
  /** Another quantity, unless the heading states a unit that is read. */
  readonly otherQuantity: string;
  /** A hundredth of a euro. */
  readonly cents: string;
  /** Money other than euros. */
  readonly otherCurrency: string;
  /** As in "cents per kWh". */
  readonly per: string;
  /** A mean or an extreme, in a row under the table. */
  readonly statistic: string;
  /** Stands beside a measured flow and is none itself: its extremes, a forecast, a comparison, or a share for charging. */
  readonly aside: string;
  /** Heads a counter that starts anew each day. */
  readonly today: string;
  readonly time: string;
  /** Heads the time at which a row was written, and not the one that it is about. */
  readonly written: string;
  /** Heads the day on which a bill was made or a meter was read, which closes a period. */
  readonly billDate: string;
  /** What follows "kilowatt" in a unit of energy that is spelled out. */
  readonly hoursInUnit: string;
  /** Announces a time zone. */
  readonly zone: string;
  readonly start: string;
  readonly end: string;
  readonly year: string;
  readonly month: string;
  readonly day: string;
  readonly hour: string;
  readonly minute: string;
  /** A numbered part of a day. */
  readonly period: string;
}

export interface Language extends Partial<Terms> {
  /** How the names of the twelve months begin, with commas between the months and spaces between spellings. */
  readonly months?: string;
}
