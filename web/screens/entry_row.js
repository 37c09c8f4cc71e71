// An entry in a list: shown, and edited in place.

import { addedSpans } from '../lib/diff.js';
import { may } from '../lib/api.js';
import { box, fill, h } from '../lib/dom.js';
import { t, when } from '../lib/i18n.js';
import { variantsIn } from '../lib/pairs.js';
import { plainText } from '../lib/markup.js';
import { href } from '../lib/place.js';
import { badge, iconButton } from '../ui/controls.js';
import { marks, segment } from '../ui/segment.js';
import { changeEntry } from './bulk.js';
import { editForm, entryDraft } from './entry_forms.js';
import { historyDialog } from './history.js';

/** @import { Children } from '../lib/dom.js' */
/** @import { Pair, Row } from '../lib/types.js' */

/**
 * @typedef {object} RowOptions
 * @property {() => unknown} reload Reads the list again.
 * @property {boolean} [terms]
 * @property {boolean} [faulty] The row's spans mark faults, and an edit may take it out of its list.
 * @property {HTMLElement} [tick]
 * @property {Children} [remarks] Stand under the texts.
 * @property {Record<string, HTMLElement | false>} [choices] Buttons before the remarks, by their keys.
 */

/**
 * @param {Pair} pair
 * @param {Row} row
 */
function details(pair, row) {
  const facts = { ...variantsIn(row, pair.to)[0], ...row };
  const by = facts.changed_at ? facts.changed_by : facts.created_by;
  const texts = [
    `#${row.id}`,
    when(facts.changed_at ?? facts.created_at),
    by,
    row.context?.key,
    ...(facts.notes ?? []),
  ];
  return [
    ...texts.filter(Boolean).map((text) => h('bdi', {}, text)),
    ...Object.entries(facts.properties ?? {}).map(([name, value]) =>
      badge(`${name}: ${[value].flat().join(', ')}`),
    ),
  ];
}

/**
 * The two sides of a row, with synonyms under them.
 * @param {Pair} pair
 * @param {Row} row
 * @param {boolean} [aligned] The marks of the target are the translation of those of the source.
 */
export function rowTexts(pair, row, aligned = Boolean(row.source_spans?.length)) {
  /** @type {(text: string, language: string, marked: import('../ui/segment.js').Mark[]) => HTMLElement} */
  const side = (text, language, marked) =>
    box(
      '',
      segment(text, language, marked),
      variantsIn(row, language)
        .slice(1)
        .map((other) => segment(other.text, language)),
    );
  return box(
    'halves',
    side(row.source, pair.from, marks(row.source_spans, 'mark')),
    side(row.target, pair.to, marks(row.target_spans, 'mark', aligned ? 'aligned' : undefined)),
  );
}

/**
 * Arrow keys move between the rows of a page, and `controls` are pressed for the row in focus.
 * @param {HTMLElement} row
 * @param {Record<string, HTMLElement | false | null | undefined>} controls By key.
 */
export function rowKeys(row, controls) {
  /** @type {Record<string, number>} */
  const steps = { ArrowDown: 1, ArrowUp: -1, j: 1, k: -1 };
  row.tabIndex = 0;
  row.addEventListener('keydown', (event) => {
    if (event.target !== row || event.ctrlKey || event.metaKey || event.altKey) return;
    const rows = /** @type {HTMLElement[]} */ ([...document.querySelectorAll('main .row[tabindex]')]);
    const control = controls[event.key];
    if (!control && !steps[event.key]) return;
    event.preventDefault();
    if (!control) rows[rows.indexOf(row) + steps[event.key]]?.focus();
    // The next row takes the place of a deleted or approved one, so a held key would run down the list.
    else if (!event.repeat) control.click();
  });
}

/**
 * @param {Pair} pair
 * @param {Row} row
 * @param {RowOptions} options
 */
export function entryRow(pair, row, { reload, terms = false, faulty = false, tick, remarks, choices = {} }) {
  const element = h('div', { class: 'row', 'data-entry': row.id });
  const writable = may(pair.memory, 'write');
  const tools = {
    Enter: writable && iconButton('edit', t('Edit'), () => edit().focus()),
    h: iconButton('history', t('History'), () => historyDialog(pair, row.id, terms, reload)),
    a:
      !terms &&
      iconButton(
        'alignment',
        t('Word links'),
        () => (location.hash = href('alignment', pair, { id: row.id })),
      ),
    Delete:
      writable &&
      iconButton('remove', t('Delete'), () => changeEntry(pair, row, terms, { delete: true }, reload)),
  };

  function show() {
    const texts = rowTexts(pair, row, faulty ? false : undefined);
    if (writable) texts.addEventListener('dblclick', () => edit().focus());
    const unsaved = entryDraft(pair, row.id).get() && badge(t('Unsaved changes'), 'fair');
    fill(
      element,
      tick,
      box('row-body', texts, box('meta', unsaved, Object.values(choices), remarks, details(pair, row))),
      box('row-tools', Object.values(tools)),
    );
  }

  function edit() {
    const editor = editForm(pair, row, terms, (latest, saved) => {
      row = latest;
      show();
      element.focus();
      if (saved && faulty) reload();
    });
    fill(element, tick, editor.element);
    return editor;
  }

  rowKeys(element, { ...tools, ...choices, ' ': tick });
  if (writable && entryDraft(pair, row.id).get()) edit();
  else show();
  return element;
}

/**
 * A row of a group, with spans on what sets it apart from the first, or the first from the second.
 * @param {Row} row
 * @param {Row[]} group
 * @returns {Row}
 */
export function withDifferences(row, group) {
  const other = group.find((one) => one !== row);
  if (!other) return row;
  const spans = (/** @type {'source' | 'target'} */ side) =>
    addedSpans(plainText(row[side]), plainText(other[side]));
  return { ...row, source_spans: spans('source'), target_spans: spans('target') };
}
