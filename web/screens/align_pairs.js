// The pairs of two aligned documents, with the buttons and keys that correct them.

import { box, h } from '../lib/dom.js';
import { accept, isPair, joinWithNext, keptPairs, moveUp, split, toggleDropped } from '../lib/groups.js';
import { percent, t } from '../lib/i18n.js';
import { longList, reveal } from '../ui/long_list.js';
import { segment } from '../ui/segment.js';

/** @import { Correction, Group } from '../lib/groups.js' */
/** @import { Pair, Segment } from '../lib/types.js' */

/**
 * @typedef {object} Alignment
 * @property {Segment[]} source
 * @property {Segment[]} target
 * @property {Group[]} groups
 * @property {{groups: Group[], at: number}[]} earlier The state before each correction.
 */

const MOST_UNDONE = 200;

/** @param {Group} group */
function isDoubtful(group) {
  return Boolean(group.doubtful) && isPair(group) && !group.dropped;
}

/**
 * @param {Group} group
 * @returns {[string, string]} Its class and its label.
 */
function stateOf(group) {
  if (!isPair(group)) return ['dropped', t('Unpaired')];
  if (group.dropped) return ['dropped', t('Dropped')];
  if (group.score === undefined) return ['confirmed', t('Checked')];
  return group.doubtful ? ['doubtful', t('Doubtful')] : ['', percent(group.score)];
}

export class PairBoard {
  #at = 0;
  #count = h('span', { class: 'muted count', role: 'status' });
  #alignment;
  #pair;
  #rows;
  #commands;

  /**
   * @param {Alignment} alignment Corrections are made in it.
   * @param {Pair} pair
   */
  constructor(alignment, pair) {
    this.#alignment = alignment;
    this.#pair = pair;
    this.#rows = alignment.groups.map((group) => this.#row(group));
    /** @type {(correction: Correction) => () => void} */
    const correct = (correction) => () => this.#correct(correction);
    this.#commands = [
      { key: 'm', label: t('Join with next'), run: correct(joinWithNext) },
      { key: 's', label: t('Split'), run: correct(split) },
      { key: 'ArrowLeft', cap: '←', label: t('Source up'), run: correct(moveUp('source')) },
      { key: 'ArrowRight', cap: '→', label: t('Target up'), run: correct(moveUp('target')) },
      { key: 'Delete', cap: 'Del', label: t('Drop or keep'), run: correct(toggleDropped) },
      { key: 'a', label: t('Accept'), run: correct(accept) },
      { key: 'n', label: t('Next doubtful'), run: () => this.#nextDoubtful() },
      { key: 'u', label: t('Undo'), run: () => this.#undo() },
    ];
  }

  /** @param {HTMLElement} ending The buttons that end the work, which stay in sight. */
  draw(ending) {
    const buttons = this.#commands.map(({ key, cap = key, label, run }) =>
      h('button', { onclick: run, 'aria-keyshortcuts': key }, label, h('kbd', { 'aria-hidden': true }, cap)),
    );
    const list = longList(this.#rows);
    list.addEventListener('keydown', (event) => this.#onKey(event));
    list.addEventListener('focusin', ({ target }) =>
      this.#mark(this.#rows.findIndex((row) => row === target)),
    );
    this.#mark(0);
    this.#rows[0].dataset.autofocus = '';
    this.#showCount();
    const bar = box('work-bar', this.#count, ending, box('actions commands', buttons));
    return [bar, box('card pairs', list)];
  }

  /** @param {Group} group */
  #row(group) {
    const [state, label] = stateOf(group);
    /** @type {(side: 'source' | 'target', language: string) => HTMLElement} */
    const cell = (side, language) =>
      box(
        'sentences-of-pair',
        group[side].map((index) => segment(this.#alignment[side][index].source, language)),
      );
    return h(
      'div',
      { class: `grid-row ${state}`, tabindex: -1 },
      h('div', { class: 'lead', 'data-state': state }, h('small', {}, label)),
      cell('source', this.#pair.from),
      cell('target', this.#pair.to),
    );
  }

  #showCount() {
    const { groups } = this.#alignment;
    const counts = { count: keptPairs(groups).length, doubtful: groups.filter(isDoubtful).length };
    this.#count.textContent = t(
      '{count} pair to import, {doubtful} doubtful|{count} pairs to import, {doubtful} doubtful',
      counts,
    );
  }

  /** @param {number} at */
  #mark(at) {
    if (!this.#rows[at]) return;
    this.#rows[this.#at]?.classList.remove('current');
    this.#rows[this.#at]?.setAttribute('tabindex', '-1');
    this.#at = at;
    this.#rows[at].classList.add('current');
    this.#rows[at].tabIndex = 0;
  }

  /** @param {number} at */
  #go(at) {
    this.#mark(Math.max(0, Math.min(at, this.#rows.length - 1)));
    this.#rows[this.#at].focus({ preventScroll: true });
    reveal(this.#rows[this.#at]);
  }

  /**
   * Draws only the stretch in which `groups` differs from what is shown.
   * @param {Group[]} groups
   */
  #show(groups) {
    const old = this.#alignment.groups;
    const begin = groups.findIndex((group, at) => group !== old[at]);
    const end = groups.findLastIndex((group, at) => group !== old[at + old.length - groups.length]) + 1;
    const rows = groups.slice(begin, end).map((group) => this.#row(group));
    this.#rows[this.#at].classList.remove('current');
    const gone = this.#rows.splice(begin, rows.length + old.length - groups.length, ...rows);
    gone[0].before(...rows);
    for (const row of gone) row.remove();
    this.#alignment.groups = groups;
    this.#showCount();
  }

  /** @param {Correction} correction */
  #correct(correction) {
    const { groups, earlier } = this.#alignment;
    const corrected = correction(groups, this.#at);
    if (corrected !== groups) {
      if (earlier.push({ groups, at: this.#at }) > MOST_UNDONE) earlier.shift();
      this.#show(corrected);
    }
    this.#go(this.#at);
  }

  #undo() {
    const before = this.#alignment.earlier.pop();
    if (before) this.#show(before.groups);
    this.#go(before?.at ?? this.#at);
  }

  #nextDoubtful() {
    const places = this.#alignment.groups.flatMap((group, at) => (isDoubtful(group) ? [at] : []));
    this.#go(places.find((at) => at > this.#at) ?? places[0] ?? this.#at);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const step = { ArrowDown: 1, j: 1, ArrowUp: -1, k: -1 }[event.key];
    const command = this.#commands.find(({ key }) => key === event.key);
    if (event.ctrlKey || event.metaKey || event.altKey || !(step || command)) return;
    event.preventDefault();
    if (step) this.#go(this.#at + step);
    else if (!event.repeat) command?.run();
  }
}
