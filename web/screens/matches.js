// The fuzzy matches and the terms of a sentence.

import { box, h } from '../lib/dom.js';
import { t } from '../lib/i18n.js';
import { plainText, slice } from '../lib/markup.js';
import { href } from '../lib/place.js';
import { badge, button, card } from '../ui/controls.js';
import { marks, plainSegment, segment } from '../ui/segment.js';

/** @import { Pair, Span } from '../lib/types.js' */

/**
 * @typedef {object} Match
 * @property {number} id
 * @property {string} memory
 * @property {number} score
 * @property {string} source
 * @property {string} target
 * @property {string} [adapted]
 * @property {{reason: string, points: number}[]} penalties
 * @property {{query: Span, source: Span}[]} [differences]
 * @property {Span[]} [affected]
 */

/** @typedef {{source: string, targets: string[], forbidden: string[], span: Span, dictionary: boolean}} Term */
/** @typedef {{query: string, matches: Match[], terms?: Term[]}} Lookup */

/** @returns {Record<string, string>} */
function reasonNames() {
  return {
    words: t('words'),
    inflection: t('inflection'),
    numbers: t('numbers'),
    placeholders: t('placeholders'),
    tags: t('tags'),
    punctuation: t('punctuation'),
    case: t('case'),
    width: t('width'),
    spacing: t('spacing'),
    memory: t('memory penalty'),
    alignment: t('doubtful alignment'),
  };
}

/**
 * The stored source, with what the query lacks struck out and what it has instead put in.
 * @param {Pair} pair
 * @param {string} query Plain text.
 * @param {Match} match
 */
function trackedSource(pair, query, { source, differences = [] }) {
  const insertions = differences
    .filter(({ query: span }) => span[0] < span[1])
    .map(({ query: [first, last], source: [begin, end] }) => {
      // Words that replace nothing bring their own space.
      const space = begin === end && slice(query, [last, last + 1]) === ' ' ? 1 : 0;
      const wrap = () => h('ins', { class: 'tracked' }, slice(query, [first, last + space]));
      return { span: /** @type {Span} */ ([end, end]), wrap };
    });
  const removed = differences.map((difference) => difference.source).filter(([begin, end]) => begin < end);
  return segment(source, pair.from, [...marks(removed, 'del'), ...insertions]);
}

/**
 * @param {Pair} pair
 * @param {Lookup} lookup
 * @param {(markup: string) => void} use Takes a target into the editor.
 */
export function matchesCard(pair, { query, matches }, use) {
  const reasons = reasonNames();
  // One translation may be stored once for each of its contexts.
  const distinct = matches.filter(
    ({ source, target }, at) =>
      at === matches.findIndex((one) => one.source === source && one.target === target),
  );
  const rows = distinct.map((match) =>
    box(
      'row match',
      box(
        'row-lead',
        badge(`${match.score}%`, match.score >= 95 ? 'good' : match.score >= 75 ? 'accent' : 'fair'),
      ),
      box(
        'row-body',
        trackedSource(pair, plainText(query), match),
        segment(match.target, pair.to, marks(match.affected, 'mark')),
        box(
          'meta',
          h('a', { href: href('alignment', pair, { memory: match.memory, id: match.id }) }, `#${match.id}`),
          match.memory !== pair.memory.name && badge(match.memory),
          match.penalties.map(({ reason, points }) =>
            h('span', {}, `${reasons[reason] ?? reason} −${points}`),
          ),
        ),
      ),
      box(
        'row-tools',
        button(t('Use'), () => use(match.adapted ?? match.target), { kind: 'quiet' }),
      ),
    ),
  );
  return card(
    t('Matches'),
    rows.length ? box('rows', rows) : box('padded muted', t('No entry is close to this sentence.')),
  );
}

/**
 * @param {Pair} pair
 * @param {Lookup} lookup
 */
export function termsCard(pair, { terms = [] }) {
  const rows = terms.map(({ source, targets, forbidden, dictionary }) =>
    box(
      'row term',
      plainSegment(source, pair.from),
      plainSegment(targets.join('; '), pair.to),
      forbidden.map((term) => badge(t('Not {term}', { term }), 'poor')),
      dictionary && badge(t('Dictionary')),
    ),
  );
  return rows.length > 0 && card(t('Terms'), box('rows', rows));
}
