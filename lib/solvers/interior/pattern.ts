import type {StandardForm} from "./standard-form.js";
import type {Arena} from "./arena.js";
import type {Workspace} from "./wasm/workspace.js";

/** A factor with more entries than this for each node, or in all, has no structure of time that would repay it. */
const MOST_ENTRIES_A_NODE = 1500;
const MOST_ENTRIES = 2 ** 28;

/** Where the triangular factor of the normal matrix has entries, and where each column of `A` adds to it. */
export interface Pattern {
  /** Node `k` has the entries `[starts[k], starts[k + 1])`: its diagonal, and then later nodes in rising order. */
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
  /** For each column of `A`, its own node if it is wide, or else −1. */
  readonly ownNode: Int32Array;
  /** The entry of the factor for each pair of a narrow column's entries, and for each single entry of a wide one. */
  readonly places: Int32Array;
}

/** Finds the pattern by the elimination tree. Returns nothing if the factor would be too large. */
export function patternOf(form: StandardForm, {lasting, scratch}: Workspace): Pattern | undefined {
  const ownNode = ownNodes(form, lasting);
  const starts = lasting.ints(form.nodes.length + 1);
  const nodes = factorNodes(linksOf(form, ownNode, scratch), starts, scratch);
  return nodes && {starts, nodes, ownNode, places: placesOf(form, ownNode, starts, nodes)};
}

/** A node's neighbours are its own, and those of each earlier node whose first neighbour it is. Also fills `starts`. */
function factorNodes(links: Links, starts: Int32Array, scratch: Arena): Int32Array | undefined {
  const {firstLink, nextLink, linkFrom, linkTo, linked} = links;
  const nodeCount = firstLink.length;
  let nodes = new Int32Array(2 * linked.length + nodeCount);
  const [firstChild, nextChild, seenAt] = [0, 1, 2].map(() => scratch.ints(nodeCount).fill(-1));
  const found = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    let count = 0;
    seenAt[node] = node;
    for (let child = firstChild[node]; child >= 0; child = nextChild[child])
      count = gather(nodes, starts[child] + 2, starts[child + 1], node, seenAt, found, count);
    for (let link = firstLink[node]; link >= 0; link = nextLink[link])
      count = gather(linked, linkFrom[link], linkTo[link], node, seenAt, found, count);
    let end = starts[node];
    if (count > MOST_ENTRIES_A_NODE || end > MOST_ENTRIES) return undefined;
    if (end + count + 1 > nodes.length) {
      const larger = new Int32Array(2 * nodes.length + count);
      larger.set(nodes);
      nodes = larger;
    }
    nodes[end++] = node;
    for (let at = 0; at < count; at++) nodes[end++] = found[at];
    starts[node + 1] = end;
    if (count === 0) continue;
    nextChild[node] = firstChild[found[0]];
    firstChild[found[0]] = node;
  }
  return nodes.subarray(0, starts[nodeCount]);
}

function placeCountOf({firstEntry}: StandardForm, ownNode: Int32Array): number {
  let total = 0;
  for (let column = 0; column < ownNode.length; column++) {
    const count = firstEntry[column + 1] - firstEntry[column];
    total += ownNode[column] < 0 ? (count * (count + 1)) / 2 : count;
  }
  return total;
}

function placesOf(form: StandardForm, ownNode: Int32Array, starts: Int32Array, nodes: Int32Array): Int32Array {
  const {firstEntry, entryNodes} = form;
  const places = new Int32Array(placeCountOf(form, ownNode));
  for (let column = 0, place = 0; column < ownNode.length; column++) {
    const own = ownNode[column];
    const end = firstEntry[column + 1];
    for (let entry = firstEntry[column]; entry < end; entry++) {
      const node = entryNodes[entry];
      if (own >= 0) {
        places[place++] = nodes.indexOf(Math.max(own, node), starts[Math.min(own, node)]);
        continue;
      }
      for (let other = entry, at = starts[node]; other < end; other++) {
        while (nodes[at] !== entryNodes[other]) at++;
        places[place++] = at;
      }
    }
  }
  return places;
}

/** Inserts into the sorted `found` each node of a stretch of `list` that is new to `owner`. Returns the new count. */
function gather(
  list: Int32Array,
  from: number,
  to: number,
  owner: number,
  seenAt: Int32Array,
  found: Int32Array,
  count: number
): number {
  for (let at = from; at < to; at++) {
    const node = list[at];
    if (seenAt[node] === owner) continue;
    seenAt[node] = owner;
    let place = count++;
    for (; place > 0 && found[place - 1] > node; place--) found[place] = found[place - 1];
    found[place] = node;
  }
  return count;
}

/** Both columns of a wide variable that is free get its one node. */
function ownNodes({nodes, wideNodes, source, firstUnknown}: StandardForm, arena: Arena): Int32Array {
  const nodeOf = new Map(wideNodes.map((node) => [~nodes[node], node]));
  const ownNode = arena.ints(firstUnknown.length - 1).fill(-1);
  if (nodeOf.size === 0) return ownNode;
  for (let column = 0; column < ownNode.length; column++)
    ownNode[column] = nodeOf.get(source[firstUnknown[column]]) ?? -1;
  return ownNode;
}

/** For each node, a chain of links. A link is a stretch of `linked` that lists later nodes which the node touches. */
interface Links {
  readonly firstLink: Int32Array;
  readonly nextLink: Int32Array;
  readonly linkFrom: Int32Array;
  readonly linkTo: Int32Array;
  readonly linked: Int32Array;
}

/** A narrow column joins all its nodes. It is enough to tell the first, which passes them on when it is eliminated. */
function linksOf({nodes, wideNodes, firstEntry, entryNodes}: StandardForm, ownNode: Int32Array, scratch: Arena): Links {
  const mostLinks = wideNodes.length > 0 ? entryNodes.length : ownNode.length;
  const firstLink = scratch.ints(nodes.length).fill(-1);
  const [nextLink, linkFrom, linkTo] = [0, 1, 2].map(() => scratch.ints(mostLinks));
  const linked = wideNodes.length > 0 ? entryNodes.slice() : entryNodes;
  let links = 0;
  const addLink = (node: number, from: number, to: number): void => {
    linkFrom[links] = from;
    linkTo[links] = to;
    nextLink[links] = firstLink[node];
    firstLink[node] = links++;
  };
  for (let column = 0; column < ownNode.length; column++) {
    const from = firstEntry[column];
    const to = firstEntry[column + 1];
    const own = ownNode[column];
    if (own < 0) {
      if (to > from + 1) addLink(entryNodes[from], from + 1, to);
      continue;
    }
    for (let entry = from; entry < to; entry++) {
      linked[entry] = Math.max(own, entryNodes[entry]);
      addLink(Math.min(own, entryNodes[entry]), entry, entry + 1);
    }
  }
  return {firstLink, nextLink, linkFrom, linkTo, linked};
}
