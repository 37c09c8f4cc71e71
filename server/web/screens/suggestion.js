// A machine translation, with each stretch leading to the examples that it came from.

import { box, fill, h } from '../lib/dom.js';
import { percent, t } from '../lib/i18n.js';
import { plainText, slice } from '../lib/markup.js';
import { badge, card } from '../ui/controls.js';
import { loader } from '../ui/feedback.js';
import { plainSegment, segment } from '../ui/segment.js';
import { exampleRows } from './examples.js';

/** @import { Pair, Span } from '../lib/types.js' */
/** @typedef {{origin: string, source: Span, target: Span, examples?: number[]}} Origin */
/** @typedef {{translation: string, method: string, confidence: number, spans?: Origin[]}} Answer */
/** @typedef {Answer & {query: string, alternatives?: Answer[], note?: string}} Translation */

const EXAMPLES_SHOWN = 2;

/** @param {Answer} answer */
export function methodBadges({ method, confidence }) {
  /** @type {Record<string, string>} */
  const names = {
    match: t('Stored match'),
    repair: t('Repaired match'),
    examples: t('Built from examples'),
    units: t('Built from units'),
    decoder: t('Statistical translation'),
  };
  return [
    badge(names[method] ?? method, 'accent'),
    h('small', {}, t('Confidence {share}', { share: percent(confidence) })),
  ];
}

/** @param {string} kind */
function originBadge(kind) {
  /** @type {Record<string, string>} */
  const names = {
    example: t('Example'),
    chunk: t('Chunk'),
    unit: t('Unit'),
    rule: t('Rule'),
    term: t('Term'),
    copied: t('As is'),
  };
  return h('span', { class: `badge origin-${kind}` }, names[kind] ?? kind);
}

/**
 * @param {Pair} pair
 * @param {Origin} origin
 * @param {{source: string, target: string}} wording
 */
async function explanation(pair, { origin: kind, examples = [] }, wording) {
  if (kind === 'term') return h('small', {}, t('From the term base.'));
  if (kind === 'copied') return h('small', {}, t('Carried over from your sentence.'));
  if (!examples.length) return h('small', {}, t('Learnt from the memory as a whole.'));
  return exampleRows(pair, examples.slice(0, EXAMPLES_SHOWN), wording);
}

/**
 * The answer's text, and a card that lists its stretches. Pressing one, in either, shows its examples.
 * @param {Pair} pair
 * @param {string} query
 * @param {Answer} answer
 */
export function explainedAnswer(pair, query, { translation, spans = [] }) {
  const wordings = spans.map(({ source, target }) => ({
    source: slice(plainText(query), source),
    target: slice(plainText(translation), target),
  }));
  const details = spans.map(() => box('stack tight examples'));
  /** @param {number} chosen */
  const choose = (chosen) => {
    for (const element of [text, list].flatMap((parent) => [...parent.querySelectorAll('[data-origin]')])) {
      element.ariaExpanded = String(element.getAttribute('data-origin') === String(chosen));
    }
    details.forEach((region, index) => (region.hidden = index !== chosen));
    loader(details[chosen], () => explanation(pair, spans[chosen], wordings[chosen]))();
  };
  const marked = spans.map(({ origin: kind, target }, index) => ({
    span: target,
    wrap: (/** @type {string} */ words) =>
      h(
        'mark',
        { class: `origin origin-${kind}`, 'data-origin': index, onclick: () => choose(index) },
        words,
      ),
  }));
  const text = segment(translation, pair.to, marked);
  const list = box('rows');
  const rows = spans.map(({ origin: kind }, index) => {
    const attributes = {
      type: 'button',
      class: 'origin-row',
      'data-origin': index,
      onclick: () => choose(index),
    };
    const { source, target } = wordings[index];
    return box(
      'origin-item',
      h(
        'button',
        attributes,
        originBadge(kind),
        plainSegment(source, pair.from),
        plainSegment(target, pair.to),
      ),
      details[index],
    );
  });
  fill(list, rows);
  if (spans.length) choose(0);
  return { text, origins: spans.length > 0 && card(t('Where it came from'), list) };
}
