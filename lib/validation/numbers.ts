// Numbers in words for a reader. They live here so that the messages of every folder can use them.

/** By the number of digits. Making a format takes some thirty times as long as using it. */
const FORMATS: Intl.NumberFormat[] = [];

/** A number with thousands marks, a proper minus sign, and no negative zero. */
export function decimal(value: number, digits = 0): string {
  FORMATS[digits] ??= new Intl.NumberFormat("en", {minimumFractionDigits: digits, maximumFractionDigits: digits});
  const text = FORMATS[digits].format(value);
  return /[1-9]/.test(text) ? text.replace("-", "−") : text.replace("-", "");
}

/** Beyond this, digits say nothing to a reader. */
const MOST_DIGITS = 12;

/** Two numbers that a sentence calls different, with as many more digits as it takes to see that. */
export function decimalsApart(one: number, other: number, digits = 0): [string, string] {
  const both: [string, string] = [decimal(one, digits), decimal(other, digits)];
  return both[0] === both[1] && one !== other && digits < MOST_DIGITS ? decimalsApart(one, other, digits + 1) : both;
}

/** A number that a sentence calls more than nothing, with as many more digits as it takes to see that. */
export function nonZero(value: number, digits = 0): string {
  return decimalsApart(value, 0, digits)[0];
}

const SIGNS: Readonly<Record<string, string>> = {EUR: "€", GBP: "£"};

/** The sign of a currency, or else its ISO 4217 code. */
export function currencySign(currency = "EUR"): string {
  return SIGNS[currency] ?? currency;
}

/** An amount of money, as `−£1,250` or `CHF 12`. */
export function money(value: number, currency = "EUR", digits = 0): string {
  return decimal(value, digits).replace(/^−?/, (minus) => minus + (SIGNS[currency] ?? `${currency} `));
}
