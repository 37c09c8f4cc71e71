// A machine translation, with each stretch leading to the examples that it came from.

import { box, h } from '../lib/dom.js';
import { GAP } from '../lib/forms.js';
import { percent, t } from '../lib/i18n.js';
import { plainText, slice } from '../lib/markup.js';
import { badge, card } from '../ui/controls.js';
import { ENGINE_NOTE } from '../ui/engine.js';
import { loader, notice } from '../ui/feedback.js';
import { plainSegment, segment } from '../ui/segment.js';
import { exampleRows } from './examples.js';

/** @import { Pair, Span } from '../lib/types.js' */
/** @typedef {{origin: string, source: Span, target: Span, examples?: number[]}} Origin */
/** @typedef {{kind: string, message: string, source?: Span, target?: Span}} Warning */
/**
 * @typedef {object} Answer
 * @property {string} translation
 * @property {string} method
 * @property {string[]} agreeing_methods
 * @property {number} confidence
 * @property {Warning[]} warnings
 * @property {Origin[]} [spans]
 */
/** @typedef {Answer & {query: string, alternatives?: Answer[], note?: string}} Translation */

const EXAMPLES_SHOWN = 2;

/** @param {Answer} answer */
export function methodBadges({ method, agreeing_methods: others, confidence, spans = [] }) {
  /** @type {Record<string, string>} */
  const names = {
    match: t('Stored match'),
    repair: t('Adapted match'),
    examples: t('Built from examples'),
    units: t('Built from patterns'),
    decoder: t('Built from phrases'),
    engine: t('Outside engine'),
  };
  const name = names[method] ?? method;
  const helped = method !== 'engine' && spans.some(({ origin }) => origin === 'engine');
  return [
    badge(helped ? t('{method}, with the outside engine', { method: name }) : name, 'accent'),
    h('small', {}, t('Confidence {share}', { share: percent(confidence) })),
    others.length > 0 &&
      h(
        'small',
        { title: others.map((one) => names[one] ?? one).join(', ') },
        t('{count} other method agrees|{count} other methods agree', { count: others.length }),
      ),
  ];
}

/** @param {Warning} warning */
function warningName({ kind }) {
  /** @type {Record<string, string>} */
  const names = {
    negation: t('A negation is added or lost'),
    stale: t('Wording left over from an example'),
    omitted: t('A word is left out'),
    untranslated: t('A word is not translated'),
    number: t('Check a number or date'),
    placeholder: t('A placeholder differs'),
    markup: t('Markup differs'),
    term: t('Goes against the glossary'),
  };
  return names[kind] ?? kind;
}

/**
 * One notice for each kind, or a sentence of unknown words would push the matches out of sight.
 * @param {Answer} answer
 */
export function warningNotices({ warnings }) {
  return [...new Set(warnings.map(warningName))].map((name) => {
    const messages = new Set(warnings.filter((one) => warningName(one) === name).map((one) => one.message));
    return notice('warning', box('', h('strong', {}, name), h('p', { lang: 'en' }, [...messages].join(' '))));
  });
}

/**
 * Why the outside engine was not used, if it was asked and failed.
 * @param {Translation} answer
 */
export function engineFailure({ note }) {
  if (!note?.startsWith(ENGINE_NOTE)) return null;
  const reason = h('p', { lang: 'en' }, note.slice(ENGINE_NOTE.length));
  return notice('warning', box('', h('strong', {}, t('This suggestion is without the engine')), reason));
}

/**
 * The short form, for an alternative.
 * @param {Answer} answer
 */
export function warningBadges({ warnings }) {
  return [...new Set(warnings.map(warningName))].map((name) => badge(name, 'fair'));
}

/** @param {string} kind */
function originBadge(kind) {
  /** @type {Record<string, string>} */
  const names = {
    example: t('Example'),
    chunk: t('Phrase'),
    unit: t('Pattern'),
    rule: t('Wording'),
    term: t('Term'),
    copied: t('As is'),
    engine: t('Engine'),
  };
  return h('span', { class: `badge origin-${kind}` }, names[kind] ?? kind);
}

/**
 * @param {Pair} pair
 * @param {Origin} origin
 * @param {{source: string, target: string}} wording
 */
async function explanation(pair, { origin: kind, examples = [] }, wording) {
  if (kind === 'term') return h('small', {}, t('From the glossary.'));
  if (kind === 'copied') return h('small', {}, t('Carried over from your sentence.'));
  if (kind === 'engine')
    return h('small', {}, t('Written by the outside engine, not taken from the memory.'));
  if (!examples.length) return h('small', {}, t('Learnt from the memory as a whole.'));
  return exampleRows(pair, examples.slice(0, EXAMPLES_SHOWN), wording);
}

/**
 * The words of `span` that none of `holes` covers, with an ellipsis for each hole.
 * @param {string} text
 * @param {Span} span
 * @param {Span[]} holes
 */
function wordsAround(text, [begin, end], holes) {
  const inside = holes.filter(
    (hole) => begin <= hole[0] && hole[1] <= end && hole[0] < hole[1] && hole[1] - hole[0] < end - begin,
  );
  const characters = Array.from(slice(text, [begin, end]), (character, index) =>
    inside.some((hole) => hole[0] <= begin + index && begin + index < hole[1]) ? GAP : character,
  );
  return characters
    .join('')
    .replace(new RegExp(`\\s*${GAP}[\\s${GAP}]*`, 'g'), ` ${GAP} `)
    .trim();
}

/**
 * The steps that made an answer. A rule or example with gaps is one step, though it gave several stretches.
 * @param {string} query
 * @param {Answer} answer
 */
function stepsOf(query, { translation, spans = [] }) {
  /** @type {Map<string, Origin[]>} */
  const groups = new Map();
  for (const span of spans) {
    const key = JSON.stringify([span.origin, span.source, span.examples]);
    groups.set(key, [...(groups.get(key) ?? []), span]);
  }
  const sources = spans.map(({ source }) => source);
  return Array.from(groups.values(), (stretches) => ({
    ...stretches[0],
    stretches: stretches.map(({ target }) => target),
    wording: {
      source: wordsAround(plainText(query), stretches[0].source, sources),
      target: stretches.map(({ target }) => slice(plainText(translation), target)).join(` ${GAP} `),
    },
  }));
}

/**
 * The answer's text, and a card that lists its steps. Pressing one, in either, shows its examples.
 * @param {Pair} pair
 * @param {string} query
 * @param {Answer} answer
 */
export function explainedAnswer(pair, query, answer) {
  const steps = stepsOf(query, answer);
  const details = steps.map(() => box('stack tight examples'));
  /** @param {number} chosen */
  const choose = (chosen) => {
    for (const element of [text, list].flatMap((parent) => [...parent.querySelectorAll('[data-step]')])) {
      element.ariaExpanded = String(element.getAttribute('data-step') === String(chosen));
    }
    details.forEach((region, index) => (region.hidden = index !== chosen));
    loader(details[chosen], () => explanation(pair, steps[chosen], steps[chosen].wording))();
  };
  /** @type {(index: number, classes: string) => import('../lib/dom.js').Attributes} */
  const chooser = (index, classes) => ({ class: classes, 'data-step': index, onclick: () => choose(index) });
  const marked = steps.flatMap(({ origin, stretches }, index) =>
    stretches.map((span) => ({
      span,
      wrap: (/** @type {string} */ words) => h('mark', chooser(index, `origin origin-${origin}`), words),
    })),
  );
  const text = segment(answer.translation, pair.to, marked);
  const rows = steps.map(({ origin, wording }, index) => {
    const words = [plainSegment(wording.source, pair.from), plainSegment(wording.target, pair.to)];
    return box(
      'origin-item',
      h('button', chooser(index, 'origin-row'), originBadge(origin), words),
      details[index],
    );
  });
  const list = box('rows', rows);
  if (steps.length) choose(0);
  return { text, origins: steps.length > 0 && card(t('Where it came from'), list) };
}
