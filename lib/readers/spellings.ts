// Rarer ways to write a date and time, each with the rewriting that makes it a usual one.

/** They are applied in this order, each to what the ones before have left. */
const REWRITINGS: [RegExp, string | ((whole: string, ...groups: string[]) => string)][] = [
  // No-break spaces, and several in a row
  [/\s+/g, " "],
  // /Date(1715551200000+0200)/, from .NET
  [/^\/Date\((\d{12,13})([+-]\d{4})?\)\/$/, (_, ms) => new Date(+ms).toISOString()],
  // 14:30+02:00[Europe/Paris], 14:30 Europe/Paris, 14:30 +0200 CEST, 14:30 GMT+0200 (Central European Summer Time)
  [/[ []+[A-Z][a-z]+\/[\w/-]+\]?$|(?<=[+-]\d\d:?\d\d) (\(.*\)|[A-Z]{3,4})$| DST$/, ""],
  // Mon May 13 14:30:00 CEST 2024
  [/^(.*\p{L}{3}) +(\d\d?) (\d\d?:\d\d.*) (\d{4})$/u, "$1 $2 $4 $3"],
  // 14:30 13/05/2024
  [/^(\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?),? (\d{1,4}[-/.]\d\d?[-/.]\d{2,4})$/i, "$2 $1"],
  // 2024. 05. 13. and 13.05.2024.
  [/^(\d{1,4})\. ?(\d\d?)\. ?(\d{1,4})\.(?= |$)/, "$1.$2.$3"],
  // 2024-May-13
  [/^(\d{4})[- /](\p{L}{3,12})[- /](\d\d?)(?!\d)/u, "$3 $2 $1"],
  // 20240513 14:30
  [/^((?:19|20)\d\d)([01]\d)([0-3]\d)(?=[T _])/, "$1-$2-$3"],
  // 14 h 30
  [/ (\d\d?) h (\d\d)$/, " $1:$2"],
  // After a date: 1430, 143000+0200, 14-30-00
  [/(?<=\d[-/.]\d{2,4})[T _]([0-2]\d)(?:-([0-5]\d)-|([0-5]\d))([0-5]\d)?(?=$|[Z+-])/, (_, ...parts) => clockOf(parts)],
  // After a date: 14-15, kl. 14-15
  [/(?<=\d[-/.]\d{2,4}) (?:kl\.? )?([0-2]?\d) ?[-–] ?([0-2]?\d)$/i, hourRange],
  // After a date: 14, 14h, T14
  [/(?<=\d[-/.]\d\d?[-/.]\d{2,4})(?:T| +(?:kl\.? )?)([0-2]?\d) ?(?:h|uhr|uur)?(Z?)$/i, " $1:00$2"]
];

function clockOf([hour, minuteBetweenDashes, minute, second]: string[]): string {
  return ` ${hour}:${minuteBetweenDashes ?? minute}:${second ?? "00"}`;
}

/** Other numbers than successive hours might be an hour and its minutes, and are left unread. */
function hourRange(whole: string, from: string, to: string): string {
  return (+from + 1) % 24 === +to % 24 ? ` ${from}:00 - ${to}:00` : whole;
}

/** A date and time in a usual spelling. Any other text comes back as it is. */
export function inUsualSpelling(text: string): string {
  return REWRITINGS.reduce((soFar, [pattern, usual]) => soFar.replace(pattern, usual as string), text);
}
