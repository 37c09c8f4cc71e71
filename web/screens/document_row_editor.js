// The target cell of a document's current row: the field, what is wrong with its tags, and its keys.

import { box, fill, h } from '../lib/dom.js';
import { t } from '../lib/i18n.js';
import { isBlank, tagFaults } from '../lib/markup.js';
import { button } from '../ui/controls.js';
import { SegmentEditor } from '../ui/editor.js';
import { notice, toast, toasts } from '../ui/feedback.js';
import { tagChip } from '../ui/segment.js';

/**
 * @typedef {object} Actions
 * @property {(target: string, state?: 'match') => void} change
 * @property {() => void} confirm
 * @property {(step: 1 | -1) => void} move
 * @property {() => void} suggest
 */

export class RowEditor {
  #source = '';
  #problem = box('stack tight');
  /** @type {HTMLElement | undefined} Brings back what a replacement took out. */
  #undo;
  #editor;
  #actions;

  /**
   * @param {string} language
   * @param {Actions} actions
   */
  constructor(language, actions) {
    this.#actions = actions;
    this.#editor = new SegmentEditor(t('Your translation'), language);
    this.#editor.field.addEventListener('input', () => this.#changed());
    this.element = h(
      'form',
      {
        class: 'stack tight',
        onkeydown: (event) => this.#onKey(event),
        onsubmit: (event) => {
          event.preventDefault();
          this.#confirm();
        },
      },
      this.#editor.element,
      this.#problem,
      box(
        'actions',
        h('button', { class: 'primary', title: 'Ctrl+Enter' }, t('Confirm')),
        button(t('Copy source'), () => this.replace(this.#source), { kind: 'quiet' }),
      ),
    );
  }

  /**
   * Turns to another row.
   * @param {string} source
   * @param {string} target
   */
  show(source, target) {
    this.#withdrawUndo();
    this.#source = source;
    this.#editor.value = target;
    this.#editor.protect('', source);
    this.#showFaults(false);
  }

  /**
   * Takes a target that was changed elsewhere. The caret stays if it is what the field has.
   * @param {string} target
   */
  follow(target) {
    if (this.#editor.differsFrom(target)) this.#editor.value = target;
  }

  /**
   * Puts an exact match into an empty field. It is selected, so typing that has just begun replaces it.
   * @param {string} target
   */
  offer(target) {
    if (this.#editor.value) return;
    this.#editor.value = target;
    this.#changed('match');
    if (document.activeElement === this.#editor.field) getSelection()?.selectAllChildren(this.#editor.field);
  }

  /**
   * The browser's undo does not reach this, so a message offers the old text back.
   * @param {string} target
   */
  replace(target) {
    const old = this.#editor.value;
    if (!isBlank(old) && this.#editor.differsFrom(target)) {
      this.#undo = button(t('Undo'), () => this.replace(old));
      toast(t('Your text was replaced.'), { action: this.#undo });
    }
    this.#editor.value = target;
    this.#changed();
    this.focus();
  }

  focus() {
    this.#editor.focus();
  }

  #withdrawUndo() {
    if (this.#undo?.isConnected) fill(toasts);
  }

  /** @param {'match'} [state] */
  #changed(state) {
    this.#actions.change(this.#editor.value, state);
    this.#showFaults(false);
  }

  /**
   * While the user types, missing tags are only those that wait under the field.
   * @param {boolean} confirming
   * @returns {boolean} Whether there are any.
   */
  #showFaults(confirming) {
    const { missing, extra, reversed } = tagFaults(this.#source, this.#editor.value);
    const lines = [
      confirming && missing.length > 0 && box('', t('Missing tags:'), ' ', missing.map(tagChip)),
      extra.length > 0 && box('', t('Extra tags:'), ' ', extra.map(tagChip)),
      ...reversed.map(({ id }) => box('', t('Tag {id} closes before it opens.', { id }))),
    ].filter(Boolean);
    const anyway = confirming && button(t('Confirm anyway'), this.#actions.confirm);
    fill(this.#problem, lines.length > 0 && notice('warning', box('', lines), anyway));
    return lines.length > 0;
  }

  #confirm() {
    if (isBlank(this.#editor.value)) fill(this.#problem, notice('warning', t('Type a translation first.')));
    else if (!this.#showFaults(true)) this.#actions.confirm();
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    /** @type {Record<string, () => void>} */
    const keys = {
      'Alt+ArrowDown': () => this.#actions.move(1),
      'Alt+ArrowUp': () => this.#actions.move(-1),
      'Ctrl+m': this.#actions.suggest,
      'Ctrl+,': () => this.#editor.placeNextTag(),
    };
    const action = keys[`${event.ctrlKey ? 'Ctrl+' : ''}${event.altKey ? 'Alt+' : ''}${event.key}`];
    if (!action || event.isComposing) return;
    event.preventDefault();
    action();
  }
}
