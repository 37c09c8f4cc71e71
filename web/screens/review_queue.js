// A queue of what training has found: units, chunks, or candidates for the term base.

import { author, callPair, may } from '../lib/api.js';
import { box, h } from '../lib/dom.js';
import { matchSpans, VARIABLE } from '../lib/forms.js';
import { number, percent, t } from '../lib/i18n.js';
import { escapeXml, plainText } from '../lib/markup.js';
import { draft } from '../lib/storage.js';
import { badge, button, iconButton, pager } from '../ui/controls.js';
import { ask } from '../ui/dialog.js';
import { emptyState, loader, toast } from '../ui/feedback.js';
import { marks, plainSegment } from '../ui/segment.js';
import { pairEditor } from './entry_forms.js';
import { rowKeys } from './entry_row.js';
import { exampleRows } from './examples.js';

/** @import { Pair } from '../lib/types.js' */

/**
 * A unit, a chunk, or a candidate for the term base, which has no id yet.
 * @typedef {object} Item
 * @property {number} [id]
 * @property {string} source
 * @property {string} target
 * @property {number} count
 * @property {number} [confidence]
 * @property {number[]} examples
 * @property {string} [status]
 * @property {string} [type]
 * @property {string[]} [variables]
 */

const PAGE_SIZE = 25;
const EXAMPLES_SHOWN = 3;

/**
 * @param {string} form
 * @param {string} language
 */
function formText(form, language) {
  return plainSegment(form, language, marks(matchSpans(form, VARIABLE), 'mark', 'variable'));
}

/** @param {string} types As "person|thing". */
function typeLabel(types) {
  /** @type {Record<string, string>} */
  const names = {
    any: t('anything'),
    person: t('person'),
    place: t('place'),
    time: t('time'),
    thing: t('thing'),
    number: t('number'),
    quality: t('quality'),
    circumstance: t('circumstance'),
    action: t('action'),
    clause: t('clause'),
    sentence: t('sentence'),
  };
  return types
    .split('|')
    .map((type) => names[type] ?? type)
    .join(' / ');
}

/**
 * Stores a decision on an item, or on a new one.
 * @param {Pair} pair
 * @param {string} tab
 * @param {Item | null} item
 * @param {{status: string, source?: string, target?: string}} decision
 */
function decide(pair, tab, item, { status, ...texts }) {
  const fields = { ...texts, author: author() };
  if (tab === 'terms')
    return callPair(pair, 'POST', tab, {
      source: item?.source,
      target: item?.target,
      ...fields,
      properties: { status },
    });
  return callPair(pair, item ? 'PATCH' : 'POST', item ? `${tab}/${item.id}` : tab, { ...fields, status });
}

/**
 * @param {Pair} pair
 * @param {string} tab
 * @param {Item | null} item Null for a new one.
 * @param {() => unknown} reload
 */
export function wordingDialog(pair, tab, item, reload) {
  const kept = draft(pair, tab, item?.source ?? '', item?.target ?? '');
  const { element, source, target } = pairEditor(pair, kept, {
    source: escapeXml(item?.source ?? ''),
    target: escapeXml(item?.target ?? ''),
  });
  const action = async () => {
    await decide(pair, tab, item, {
      status: 'approved',
      source: plainText(source.value),
      target: plainText(target.value),
    });
    kept.set(null);
    toast(t('Approved'));
    reload();
  };
  const hint =
    tab === 'units' &&
    h('small', {}, t('Write the gaps as X1 to X4, the same on both sides: “X1 works for X2”.'));
  ask(item ? t('Edit') : t('Add'), [element, hint], { label: t('Save and approve'), action });
}

/**
 * @param {Pair} pair
 * @param {string} tab
 * @param {Item} item
 * @param {() => unknown} reload
 */
function itemRow(pair, tab, item, reload) {
  /** @param {string} status */
  const settle = (status) => async () => {
    const { id } = await decide(pair, tab, item, { status });
    const takeBack = async () => {
      await (tab === 'terms'
        ? callPair(pair, 'DELETE', `terms/${id}`)
        : decide(pair, tab, item, { status: item.status ?? 'proposed' }));
      toast(t('Undone'));
      reload();
    };
    toast(`${status === 'approved' ? t('Approved') : t('Rejected')}: ${item.source}`, {
      action: button(t('Undo'), takeBack),
    });
    await reload();
  };
  const writable = may(pair.memory, 'write');
  const tools = {
    a: writable && item.status !== 'approved' && iconButton('check', t('Approve'), settle('approved')),
    Enter: writable && iconButton('edit', t('Edit'), () => wordingDialog(pair, tab, item, reload)),
    r: writable && item.status !== 'rejected' && iconButton('close', t('Reject'), settle('rejected')),
  };
  const examples = box('stack tight examples');
  const loadExamples = loader(examples, () =>
    exampleRows(pair, item.examples.slice(0, EXAMPLES_SHOWN), item),
  );
  const toggle = button(
    t('Examples'),
    () => {
      examples.hidden = !examples.hidden;
      toggle.ariaExpanded = String(!examples.hidden);
      return examples.hidden || loadExamples();
    },
    { kind: 'quiet', disabled: !item.examples.length },
  );
  examples.hidden = true;
  const types = [
    item.confidence !== undefined && t('Likely right: {share}', { share: percent(item.confidence) }),
    item.type && typeLabel(item.type),
    ...(item.variables ?? []).map((type, index) => `X${index + 1}: ${typeLabel(type)}`),
  ];
  const forms = box('halves', formText(item.source, pair.from), formText(item.target, pair.to));
  const row = box(
    'row item',
    box('row-lead', badge(`${number(item.count)}×`, 'accent')),
    box(
      'row-body',
      forms,
      box(
        'meta',
        types.map((type) => type && h('span', {}, type)),
      ),
      examples,
    ),
    box('row-tools', toggle, Object.values(tools)),
  );
  rowKeys(row, { ...tools, ' ': toggle });
  return row;
}

/**
 * A list by falling frequency.
 * @param {Pair} pair
 * @param {string} tab
 * @param {string} status
 */
export function frequencyQueue(pair, tab, status) {
  const element = h('section', { class: 'card' });
  let query = '';
  let offset = 0;
  /** @param {number} next */
  const turnTo = (next) => () => {
    offset = next;
    return reload();
  };
  /** @type {(signal: AbortSignal) => Promise<import('../lib/dom.js').Children>} */
  const render = async (signal) => {
    const fields = { query, offset, limit: PAGE_SIZE, status: tab === 'terms' ? undefined : status };
    const page = await callPair(pair, 'GET', tab === 'terms' ? 'term-candidates' : tab, fields, { signal });
    /** @type {Item[]} */
    const items = page[tab] ?? page.candidates;
    const advice = ['approved', 'rejected'].includes(status)
      ? undefined
      : t('Training a memory proposes terms, phrases and patterns from its entries.');
    if (!items.length && offset > 0) {
      offset -= PAGE_SIZE;
      return render(signal);
    }
    if (!items.length) return emptyState(t('Nothing to review'), advice);
    const range = { first: offset + 1, last: offset + items.length, total: page.total };
    const summary = page.total
      ? t('{first}–{last} of {total}', range)
      : `${number(range.first)}–${number(range.last)}`;
    const more = page.more ?? range.last < page.total;
    return [
      box(
        'rows',
        items.map((item) => itemRow(pair, tab, item, reload)),
      ),
      pager(summary, offset > 0 && turnTo(offset - PAGE_SIZE), more && turnTo(offset + PAGE_SIZE)),
    ];
  };
  const reload = loader(element, render);
  const find = (/** @type {string} */ text) => {
    query = text;
    turnTo(0)();
  };
  return { element, find, reload };
}
