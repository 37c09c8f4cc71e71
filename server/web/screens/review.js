// The review queues: terms, semantic units and chunks.

import { author, callPair, may } from '../lib/api.js';
import { box, debounce, h } from '../lib/dom.js';
import { variableSpans } from '../lib/forms.js';
import { number, t } from '../lib/i18n.js';
import { escapeXml, plainText } from '../lib/markup.js';
import { sameLanguage } from '../lib/pairs.js';
import { href, redraw, remember } from '../lib/place.js';
import { draft } from '../lib/storage.js';
import { badge, button, heading, iconButton, input, pager, tabs } from '../ui/controls.js';
import { ask } from '../ui/dialog.js';
import { emptyState, loader, toast } from '../ui/feedback.js';
import { marks, plainSegment } from '../ui/segment.js';
import { changeEntry } from './bulk.js';
import { addEntryDialog, pairEditor } from './entry_forms.js';
import { EntryList } from './entry_list.js';
import { rowKeys } from './entry_row.js';
import { exampleRows } from './examples.js';

/** @import { Pair, Row, View } from '../lib/types.js' */

/**
 * A unit, a chunk, or a candidate for the term base, which has no id yet.
 * @typedef {object} Item
 * @property {number} [id]
 * @property {string} source
 * @property {string} target
 * @property {number} count
 * @property {number[]} examples
 * @property {string} [status]
 * @property {string} [type]
 * @property {string[]} [variables]
 */

const PAGE_SIZE = 25;
const EXAMPLES_SHOWN = 3;
const SEARCH_PAUSE_MILLISECONDS = 200;

/**
 * @param {string} form
 * @param {string} language
 */
function formText(form, language) {
  return plainSegment(form, language, marks(variableSpans(form), 'mark', 'variable'));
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
function wordingDialog(pair, tab, item, reload) {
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
    h('small', {}, t('Write variables as X1 to X4, the same on both sides: “X1 works for X2”.'));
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
  const types = [item.type, ...(item.variables ?? []).map((type, index) => `X${index + 1}: ${type}`)];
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
function frequencyQueue(pair, tab, status) {
  const element = h('section', { class: 'card' });
  let query = '';
  let offset = 0;
  /** @param {number} next */
  const turnTo = (next) => () => {
    offset = next;
    return reload();
  };
  const reload = loader(element, async (signal) => {
    const fields = { query, offset, limit: PAGE_SIZE, status: tab === 'terms' ? undefined : status };
    const page = await callPair(pair, 'GET', tab === 'terms' ? 'term-candidates' : tab, fields, { signal });
    /** @type {Item[]} */
    const items = page[tab] ?? page.candidates;
    const advice = ['approved', 'rejected'].includes(status)
      ? undefined
      : t('Training a memory proposes terms, units and chunks from its entries.');
    if (!items.length && offset === 0) return emptyState(t('Nothing to review'), advice);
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
  });
  const find = (/** @type {string} */ text) => {
    query = text;
    turnTo(0)();
  };
  return { element, find, reload };
}

/**
 * The term base's own entries of one status.
 * @param {Pair} pair
 * @param {string} status
 */
function termQueue(pair, status) {
  const empty = () =>
    emptyState(t('No terms here'), t('Approve a candidate, add a term, or import a TBX file.'));
  const held = Object.keys(pair.memory.term_languages);
  if (![pair.from, pair.to].every((tag) => held.some((other) => sameLanguage(tag, other)))) {
    return { element: box('card', empty()), find() {}, reload: redraw };
  }
  /** @type {(row: Row, label: string, next: string) => HTMLElement | false} */
  const move = (row, label, next) =>
    next !== status &&
    may(pair.memory, 'write') &&
    button(label, () => changeEntry(pair, row, true, { set_properties: { status: next } }, list.reload));
  const list = new EntryList(pair, {
    empty,
    remarks: (row) => [move(row, t('Approve'), 'approved'), move(row, t('Reject'), 'rejected')],
  });
  return {
    element: list.element,
    find: (/** @type {string} */ query) => list.find({ terms: true, status, query }),
    reload: list.reload,
  };
}

/**
 * @param {Pair} pair
 * @param {View} view
 */
export function reviewScreen(pair, { params }) {
  const kinds = { terms: t('Terms'), units: t('Semantic units'), chunks: t('Chunks') };
  const tab = Object.keys(kinds).find((name) => name === params.get('tab')) ?? 'terms';
  const statuses = {
    ...(tab === 'terms' && { candidates: t('Candidates') }),
    proposed: t('Proposed'),
    approved: t('Approved'),
    rejected: t('Rejected'),
  };
  const status =
    Object.keys(statuses).find((name) => name === params.get('status')) ?? Object.keys(statuses)[0];
  const queue =
    tab === 'terms' && status !== 'candidates' ? termQueue(pair, status) : frequencyQueue(pair, tab, status);
  const search = input({
    type: 'search',
    value: params.get('query'),
    placeholder: t('Search'),
    'aria-label': t('Search'),
  });
  const find = () => {
    if (search.isConnected) remember(pair, { tab, status, query: search.value });
    queue.find(search.value.trim());
  };
  search.addEventListener('input', debounce(find, SEARCH_PAUSE_MILLISECONDS));
  find();
  const add = () =>
    tab === 'terms' ? addEntryDialog(pair, true, queue.reload) : wordingDialog(pair, tab, null, queue.reload);
  const statusLinks = Object.entries(statuses).map(([name, label]) => ({
    label,
    href: href('review', pair, { tab, status: name }),
    current: name === status,
  }));
  return [
    heading(
      t('Units and terms'),
      t('What the memory has learnt, the most frequent first. Your decisions outlive training.'),
      may(pair.memory, 'write') && button(t('Add'), add, { icon: 'add', kind: 'primary' }),
    ),
    tabs(
      Object.entries(kinds).map(([name, label]) => ({
        label,
        href: href('review', pair, { tab: name }),
        current: name === tab,
      })),
    ),
    box('spread', tabs(statusLinks, 'pills'), search),
    queue.element,
  ];
}
