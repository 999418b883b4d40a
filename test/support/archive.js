/** Rounding can differ between processors and versions of Node, and tip a solver to an equally good plan. */
const RELATIVE_TOLERANCE = 1e-4;

/** The figures, by name, that are not what the archive has. */
export function drifted(archived, today) {
  const isSame = (a, b) =>
    a === b || (a !== null && b !== null && Math.abs(a - b) <= RELATIVE_TOLERANCE * Math.max(0.01, Math.abs(a)));
  return Object.keys({...archived, ...today})
    .filter((name) => !isSame(archived[name], today[name]))
    .map((name) => `${name}: ${archived[name]} → ${today[name]}`);
}

/** The claims that one run calls reproduced and the other does not. */
export function contradictions(archived, claims) {
  const opposite = {reproduced: "differs", differs: "reproduced"};
  return claims
    .filter(
      ({id, verdict}) => verdict in opposite && archived.find((other) => other.id === id)?.verdict === opposite[verdict]
    )
    .map(({id, verdict}) => `${id}: ${verdict}`);
}
