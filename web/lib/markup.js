// The API's inline markup: XML text with <g id>, <x id/>, and <bx id/> ... <ex id/> for pairs that do not nest.

/** @typedef {{kind: 'open' | 'close' | 'standalone', id: string}} Tag */
/** @typedef {string | Tag} Piece */

/** @type {Record<string, string>} */
const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** @type {Record<string, Tag['kind']>} */
const KINDS = { g: 'open', bx: 'open', ex: 'close', x: 'standalone' };
const ELEMENTS = { open: 'bx', close: 'ex', standalone: 'x' };

/** @param {string} xml */
function unescapeXml(xml) {
  return xml.replace(/&(#?)(\w+);/g, (whole, numeric, name) =>
    numeric ? String.fromCodePoint(Number(name.replace(/^x/, '0x'))) : (ENTITIES[name] ?? whole),
  );
}

/** @param {string} text */
export function escapeXml(text) {
  return text.replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/**
 * @param {string} markup
 * @returns {Piece[]}
 */
export function parseMarkup(markup) {
  /** @type {string[]} */
  const open = [];
  return Array.from(markup.matchAll(/<(g|bx|ex|x) id="([^"]*)"\/?>|(<\/g>)|[^<]+/g), (match) => {
    const [whole, element, id, closing] = match;
    if (closing) return { kind: 'close', id: open.pop() ?? '' };
    if (!element) return unescapeXml(whole);
    if (element === 'g') open.push(unescapeXml(id));
    return { kind: KINDS[element], id: unescapeXml(id) };
  });
}

/**
 * Well-formed wherever the tags stand, because pairs are written as <bx/> and <ex/>.
 * @param {Piece[]} pieces
 */
export function writeMarkup(pieces) {
  return pieces
    .map((piece) =>
      typeof piece === 'string' ? escapeXml(piece) : `<${ELEMENTS[piece.kind]} id="${escapeXml(piece.id)}"/>`,
    )
    .join('');
}

/** @param {string} markup */
export function plainText(markup) {
  return parseMarkup(markup)
    .filter((piece) => typeof piece === 'string')
    .join('');
}

/** @param {string} markup */
export function tagsOf(markup) {
  return parseMarkup(markup).filter((piece) => typeof piece !== 'string');
}

/** @param {string} markup */
export function isBlank(markup) {
  return !plainText(markup).trim();
}

/**
 * @param {Tag[]} tags
 * @param {Tag} wanted
 */
export function holdsTag(tags, wanted) {
  return tags.some(({ kind, id }) => kind === wanted.kind && id === wanted.id);
}

/**
 * The tags that a target lacks, those that it has beyond its source's, and those that close before they open.
 * @param {string} source
 * @param {string} target
 */
export function tagFaults(source, target) {
  const [wanted, tags] = [tagsOf(source), tagsOf(target)];
  return {
    missing: wanted.filter((tag) => !holdsTag(tags, tag)),
    extra: tags.filter((tag, at) => !holdsTag(wanted, tag) || holdsTag(tags.slice(0, at), tag)),
    reversed: tags.filter(
      ({ kind, id }, at) => kind === 'close' && holdsTag(tags.slice(at), { kind: 'open', id }),
    ),
  };
}

/**
 * The stretch of plain text that one of the API's spans covers.
 * @param {string} text
 * @param {import('./types.js').Span} span
 */
export function slice(text, [begin, end]) {
  return Array.from(text).slice(begin, end).join('');
}
