// A document's segments in two columns. One editor moves from row to row.

import { may } from '../lib/api.js';
import { box, fill, h } from '../lib/dom.js';
import { number, t } from '../lib/i18n.js';
import { href } from '../lib/place.js';
import { button } from '../ui/controls.js';
import { engineNotice } from '../ui/engine.js';
import { messageOf, notice, toast, warningList } from '../ui/feedback.js';
import { longList, reveal } from '../ui/long_list.js';
import { segment } from '../ui/segment.js';
import { describeDestination } from './destination.js';
import { DocumentPanel } from './document_panel.js';
import { RowEditor } from './document_row_editor.js';

/** @import { Summary } from '../lib/document_store.js' */
/** @import { OpenDocument } from '../lib/open_document.js' */
/** @import { Pair, View } from '../lib/types.js' */

/** Below this the panel stands under the current row. documents.css has the same width. */
const narrow = matchMedia('(max-width: 1100px)');

/** @param {Summary} summary */
export function progressText({ confirmed, total }) {
  return t('{confirmed} of {total} confirmed', { confirmed, total });
}

function keyHints() {
  const hints = [
    ['Ctrl+Enter', t('Confirm')],
    ['Ctrl+M', t('Use the suggestion')],
    ['Ctrl+,', t('Place the next tag')],
    ['Alt+↓ ↑', t('Next or previous segment')],
  ];
  return box(
    'meta keys',
    hints.map(([key, text]) => h('span', {}, h('kbd', {}, key), ' ', text)),
  );
}

export class DocumentGrid {
  #current = -1;
  #side = h('aside', { class: 'document-side' });
  #count = h('span', { role: 'status' });
  #bar = h('progress', { 'aria-hidden': true });
  #unkept = notice(
    'error',
    t('The browser cannot keep your latest typing. Download the file before you leave.'),
  );
  #stateNames = {
    empty: '',
    file: t('From the file'),
    match: t('Exact match'),
    repetition: t('Repetition'),
    draft: t('Draft'),
    confirmed: t('Confirmed'),
    locked: t('Locked'),
  };
  #open;
  #pair;
  #view;
  #rows;
  #editor;
  #panel;

  /**
   * @param {OpenDocument} open
   * @param {Pair} pair
   * @param {View} view
   */
  constructor(open, pair, view) {
    this.#open = open;
    this.#pair = pair;
    this.#view = view;
    this.#editor = new RowEditor(pair.to, {
      change: (target, state) => open.setTarget(this.#current, target, state),
      confirm: () => this.#confirm(),
      move: (step) => this.#select(open.neighbour(this.#current, step)),
      suggest: () => this.#panel.useSuggestion(),
    });
    this.#panel = new DocumentPanel(pair, view, {
      use: (target) => this.#editor.replace(target),
      exact: (target) => this.#editor.offer(target),
    });
    this.#rows = open.rows.map((_, index) => h('div', { 'data-segment': index }));
    this.#update([...open.rows.keys()]);
    this.#unkept.hidden = open.unkept.size === 0;
    open.onChange = (indexes) => this.#update(indexes);
    open.onKept = (kept) => (this.#unkept.hidden = kept);
    narrow.onchange = () => this.#placePanel();
  }

  draw() {
    const { summary, content } = this.#open;
    const list = longList(this.#rows);
    list.addEventListener('click', ({ target }) => {
      const row = target instanceof Element && target.closest('[data-segment]:not(.current, .locked)');
      // Selecting words to copy them is no move.
      if (row && getSelection()?.isCollapsed) this.#select(Number(row.getAttribute('data-segment')));
    });
    const title = h(
      'h1',
      {},
      h('a', { href: href('documents') }, t('Documents')),
      ' / ',
      h('bdi', {}, summary.name),
    );
    const download = button(t('Download'), () => this.#download(), { icon: 'download', kind: 'primary' });
    return [
      box('document-title', title, h('p', { class: 'muted' }, describeDestination(summary))),
      warningList(content.warnings),
      engineNotice(this.#view.session, this.#pair, t('A segment is sent only when you ask the engine.')),
      !may(this.#pair.memory, 'write') &&
        notice('info', t('You may only read this memory, so what you confirm is not saved to it.')),
      box('work-bar', box('grow', this.#count, this.#bar), keyHints(), download, this.#unkept),
      box('document', box('card', list), this.#side),
    ];
  }

  /** Goes to where work stopped. The grid must be in the page. */
  resume() {
    const { summary, rows } = this.#open;
    const last = this.#open.neighbour(summary.current - 1, 1);
    const next = rows[last].state === 'confirmed' ? this.#open.nextUnconfirmed(last) : -1;
    this.#select(next < 0 ? last : next);
  }

  /** @param {number[]} indexes */
  #update(indexes) {
    const { summary, rows } = this.#open;
    for (const index of indexes) {
      if (index !== this.#current) this.#drawRow(index);
      else {
        this.#editor.follow(rows[index].target);
        this.#rows[index].firstChild?.replaceWith(this.#lead(index));
      }
    }
    this.#count.textContent = progressText(summary);
    this.#bar.value = summary.confirmed / summary.total;
  }

  /** @param {number} index */
  #lead(index) {
    const state = this.#open.content.segments[index].locked ? 'locked' : this.#open.rows[index].state;
    const name = this.#stateNames[state];
    return h(
      'div',
      { class: 'lead', 'data-state': state },
      h('span', {}, number(index + 1)),
      name && h('small', {}, name),
    );
  }

  /** @param {number} index */
  #drawRow(index) {
    const { source, role, locked, context } = this.#open.content.segments[index];
    const current = index === this.#current;
    const row = this.#rows[index];
    row.className = 'grid-row';
    row.classList.toggle('current', current);
    row.classList.toggle('locked', Boolean(locked));
    row.classList.toggle('title', role === 'heading');
    const target = current ? this.#editor.element : segment(this.#open.rows[index].target, this.#pair.to);
    // In a program's strings only the key tells apart the forms of a plural, or two uses of a word.
    const key = context.key && h('small', { class: 'key' }, context.key);
    fill(row, this.#lead(index), box('source', segment(source, this.#pair.from), key), target);
  }

  #placePanel() {
    (narrow.matches ? this.#rows[this.#current] : this.#side)?.append(this.#panel.element);
  }

  /** @param {number} index Nothing happens with -1. */
  #select(index) {
    if (index < 0) return;
    const previous = this.#current;
    const chosen = this.#open.content.segments[index];
    this.#current = index;
    this.#editor.show(chosen.source, this.#open.rows[index].target);
    if (previous >= 0) this.#drawRow(previous);
    this.#drawRow(index);
    this.#panel.show(chosen, this.#open.saved);
    this.#placePanel();
    this.#side.scrollTop = 0;
    this.#editor.focus();
    reveal(this.#editor.element);
  }

  #confirm() {
    const index = this.#current;
    const { summary } = this.#open;
    this.#open.confirm(index, may(this.#pair.memory, 'write') ? this.#pair : null).then(
      () => summary.confirmed === summary.total && toast(t('Every segment is confirmed.')),
      (error) => {
        const values = { number: index + 1, reason: messageOf(error) };
        toast(t('Segment {number} is not confirmed. {reason}', values), { error: true });
      },
    );
    const next = this.#open.nextUnconfirmed(index);
    this.#select(next < 0 ? index : next);
  }

  async #download() {
    const { unconfirmed, empty } = await this.#open.download();
    if (!unconfirmed) return toast(t('Downloaded. Every segment is confirmed.'));
    const texts = [
      t('Downloaded with {count} segment unconfirmed.|Downloaded with {count} segments unconfirmed.', {
        count: unconfirmed,
      }),
      empty ? t('{count} has no translation.|{count} have no translation.', { count: empty }) : '',
    ];
    const show = () => this.#select(this.#open.nextUnconfirmed(-1));
    toast(texts.join(' '), { action: button(t('Go to the first'), show) });
  }
}
