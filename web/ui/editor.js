import { box, fill, h } from '../lib/dom.js';
import { direction, t } from '../lib/i18n.js';
import { holdsTag, parseMarkup, tagFaults, tagsOf, writeMarkup } from '../lib/markup.js';
import { segmentNodes, tagChip } from './segment.js';

/** @import { Piece, Tag } from '../lib/markup.js' */

/**
 * @param {Node} parent
 * @returns {Piece[]}
 */
function readPieces(parent) {
  return Array.from(parent.childNodes).flatMap((node) => {
    if (!(node instanceof HTMLElement)) return [node.textContent ?? ''];
    if (node.dataset.kind) return [/** @type {Tag} */ ({ kind: node.dataset.kind, id: node.dataset.id })];
    // Browsers keep a last <br> to give an empty field its height.
    if (node.tagName === 'BR') return node.nextSibling ? ['\n'] : [];
    return node.tagName === 'DIV' && node.previousSibling ? ['\n', ...readPieces(node)] : readPieces(node);
  });
}

/**
 * A field for one segment. Its tags are whole chips that cannot be typed into. One that is removed waits under
 * the field to be put back, which is also how it is moved. Enter submits the form around it.
 */
export class SegmentEditor {
  #tray = box('tag-tray');
  /** @type {Tag[]} */
  #offered = [];
  /** @type {Tag[]} */
  #required = [];

  /**
   * @param {string} label
   * @param {string} language
   */
  constructor(label, language) {
    this.field = h('div', {
      class: 'segment editor',
      contenteditable: 'true',
      role: 'textbox',
      'aria-label': label,
      'data-placeholder': label,
      lang: language,
      dir: direction(language),
      oninput: () => this.#showTray(),
      onkeydown: (event) => this.#onKey(event),
      onpaste: (event) => this.#onPaste(event),
      onbeforeinput: (event) => this.#beforeInput(event),
    });
    this.element = box('', this.field, this.#tray);
  }

  get value() {
    return writeMarkup(readPieces(this.field));
  }

  set value(markup) {
    fill(this.field, segmentNodes(markup));
    this.#showTray();
  }

  /** @param {string} markup */
  differsFrom(markup) {
    return this.value !== writeMarkup(parseMarkup(markup));
  }

  /**
   * Offers the tags of `twin`, the other side of the entry. Those that `original` had too must be kept.
   * @param {string} original
   * @param {string} twin
   */
  protect(original, twin) {
    const own = tagsOf(original);
    const others = tagsOf(twin);
    this.#offered = [...others, ...own.filter((tag) => !holdsTag(others, tag))];
    this.#required = own.filter((tag) => holdsTag(others, tag));
    this.#showTray();
  }

  /** The markup, fit to be saved. Throws when a tag is lost or a pair is back to front. */
  checkedValue() {
    const {
      missing: [lost],
      reversed: [reversed],
    } = tagFaults(writeMarkup(this.#required), this.value);
    if (lost) throw new Error(t('Tag {id} is missing. Put it back before saving.', { id: lost.id }));
    if (reversed) throw new Error(t('Tag {id} closes before it opens.', { id: reversed.id }));
    return this.value;
  }

  focus() {
    this.field.focus();
    getSelection()?.selectAllChildren(this.field);
    getSelection()?.collapseToEnd();
  }

  /** Puts the first of the waiting tags at the caret. */
  placeNextTag() {
    this.#tray.querySelector('button')?.click();
  }

  #showTray() {
    const present = tagsOf(this.value);
    const buttons = this.#offered
      .filter((tag) => !holdsTag(present, tag))
      .map((tag) => {
        const label = t('Insert tag {id}', { id: tag.id });
        const onclick = () => this.#insert(tagChip(tag));
        const onmousedown = (/** @type {Event} */ event) => event.preventDefault(); // Keeps the caret.
        return h(
          'button',
          { type: 'button', class: 'quiet', 'aria-label': label, onclick, onmousedown },
          tagChip(tag),
        );
      });
    fill(this.#tray, buttons.length > 0 && [t('Tags to place:'), ...buttons]);
  }

  /** @param {Node} node */
  #insert(node) {
    if (!this.field.contains(getSelection()?.anchorNode ?? null)) this.focus();
    const range = getSelection()?.getRangeAt(0);
    if (!range) return;
    range.deleteContents();
    range.insertNode(node);
    this.field.focus();
    getSelection()?.setPosition(
      node.parentNode,
      Array.prototype.indexOf.call(node.parentNode?.childNodes, node) + 1,
    );
    this.field.dispatchEvent(new Event('input', { bubbles: true }));
  }

  /** @param {InputEvent} event */
  #beforeInput(event) {
    if (/^format|Drop$|Drag$/.test(event.inputType)) return event.preventDefault();
    const [target] = event.getTargetRanges();
    if (!target || !event.inputType.startsWith('delete')) return;
    const range = new Range();
    range.setStart(target.startContainer, target.startOffset);
    range.setEnd(target.endContainer, target.endOffset);
    // Left to the browser, deleting a chip would pass its style on to what is typed next.
    if (!range.cloneContents().querySelector('.tag')) return;
    event.preventDefault();
    range.deleteContents();
    this.field.dispatchEvent(new Event('input', { bubbles: true }));
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    this.field.closest('form')?.requestSubmit();
  }

  /** @param {ClipboardEvent} event */
  #onPaste(event) {
    event.preventDefault();
    const text = (event.clipboardData?.getData('text/plain') ?? '').replace(/\r\n?/g, '\n');
    // Only execCommand keeps the browser's undo, but it would turn line breaks into blocks.
    if (text.includes('\n') || !document.execCommand('insertText', false, text)) this.#insert(new Text(text));
  }
}
