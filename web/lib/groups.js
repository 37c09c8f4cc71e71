// Corrections to an alignment of two documents. Each gives a new list, and keeps the sentences in order.

/**
 * Sentences that translate each other, by their numbers. Either side may be empty.
 * @typedef {object} Group
 * @property {number[]} source
 * @property {number[]} target
 * @property {number} [score] None once the user has changed or accepted it, which makes it certain.
 * @property {boolean} [doubtful]
 * @property {boolean} [dropped]
 */
/** @typedef {(groups: Group[], at: number) => Group[]} Correction The same list if it does not apply. */

/**
 * @param {Group[]} groups
 * @param {number} at
 * @param {number} count
 * @param {...Group} others
 */
function replace(groups, at, count, ...others) {
  return groups.toSpliced(at, count, ...others.filter(({ source, target }) => source.length + target.length));
}

/** @param {Group} group */
export function isPair({ source, target }) {
  return source.length > 0 && target.length > 0;
}

/** @type {Correction} */
export function joinWithNext(groups, at) {
  const [first, second] = [groups[at], groups[at + 1]];
  if (!second) return groups;
  const joined = { source: [...first.source, ...second.source], target: [...first.target, ...second.target] };
  return replace(groups, at, 2, joined);
}

/**
 * Splits off the last sentence of each side that has several. One sentence and its translation are parted.
 * @type {Correction}
 */
export function split(groups, at) {
  const { source, target } = groups[at];
  if (source.length + target.length < 2) return groups;
  const [s, t] = [source, target].map(({ length }) => Math.max(1, length - 1));
  const cut = source.length === 1 && target.length === 1 ? 0 : t;
  const first = { source: source.slice(0, s), target: target.slice(0, cut) };
  return replace(groups, at, 1, first, { source: source.slice(s), target: target.slice(cut) });
}

/**
 * Moves the first sentence of one side to the group above.
 * @param {'source' | 'target'} side
 * @returns {Correction}
 */
export function moveUp(side) {
  return (groups, at) => {
    const [first, ...rest] = groups[at][side];
    if (at === 0 || first === undefined) return groups;
    const [above, own] = [groups[at - 1], groups[at]].map(({ source, target }) => ({ source, target }));
    return replace(
      groups,
      at - 1,
      2,
      { ...above, [side]: [...above[side], first] },
      { ...own, [side]: rest },
    );
  };
}

/** @type {Correction} */
export function accept(groups, at) {
  const { source, target } = groups[at];
  return isPair(groups[at]) ? replace(groups, at, 1, { source, target }) : groups;
}

/** @type {Correction} */
export function toggleDropped(groups, at) {
  return isPair(groups[at])
    ? replace(groups, at, 1, { ...groups[at], dropped: !groups[at].dropped })
    : groups;
}

/**
 * The groups that an import takes.
 * @param {Group[]} groups
 */
export function keptPairs(groups) {
  return groups.filter((group) => isPair(group) && !group.dropped);
}
