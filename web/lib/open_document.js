// A document that is being translated: its rows, and what typing, confirming and downloading do to them.

import { author, callPair, nullIfMissing, saveAs, send } from './api.js';
import { bundle } from './bundle.js';
import { readDocument, writeRows } from './document_store.js';
import { translatedName } from './file_names.js';
import { isBlank, plainText } from './markup.js';

/** @import { Content, Progress, Summary } from './document_store.js' */
/** @import { Pair, Segment } from './types.js' */

const IN_CONTEXT = 101;

/**
 * Stores a row's translation, and gives its entry's id. The entry that the row made before is corrected, and
 * so is one with the same source and context.
 * @param {Pair} pair
 * @param {Segment} segment
 * @param {Progress} row
 * @returns {Promise<number>}
 */
async function saveEntry(pair, { source, context }, { target, entry }) {
  /** @type {(method: string, route: string, fields?: object) => Promise<any>} */
  const ask = (method, route, fields) => callPair(pair, method, route, { tags: true, ...fields });
  const inContext = async () => {
    const found = await ask('POST', 'lookup', { query: source, context, limit: 1 }).catch(nullIfMissing);
    return found?.matches[0]?.score === IN_CONTEXT ? found.matches[0].id : undefined;
  };
  const id = entry ?? (await inContext());
  const stored = id && (await ask('GET', `entries/${id}`).catch(nullIfMissing));
  const fields = { target, author: author() };
  if (!stored || plainText(stored.source ?? '').trim() !== plainText(source).trim())
    return (await ask('POST', 'entries', { ...fields, source, context })).id;
  return (await ask('PATCH', `entries/${id}`, fields)).id;
}

export class OpenDocument {
  /** @type {(indexes: number[]) => void} Told which rows have changed, here or in another tab. */
  onChange = () => {};
  /** @type {(kept: boolean) => void} Told whether the browser holds all the rows. */
  onKept = () => {};
  /** Settles when the memory has had every confirmation so far. */
  saved = Promise.resolve();
  /** @type {Set<number>} Rows that the browser's storage has refused. */
  unkept = new Set();
  #channel;

  /** @param {{summary: Summary, content: Content, rows: Map<number, Progress>}} stored */
  constructor({ summary, content, rows }) {
    this.summary = summary;
    this.content = content;
    /** @type {Progress[]} */
    this.rows = content.segments.map(
      ({ target = '' }, index) => rows.get(index) ?? { target, state: isBlank(target) ? 'empty' : 'file' },
    );
    this.#channel = new BroadcastChannel(`precedent-document:${summary.id}`);
    this.#channel.onmessage = ({ data }) => this.#apply(data);
  }

  /**
   * The editable row nearest to `index` in the direction of `step`, or -1.
   * @param {number} index
   * @param {1 | -1} step
   */
  neighbour(index, step) {
    const { segments } = this.content;
    do index += step;
    while (segments[index]?.locked);
    return segments[index] ? index : -1;
  }

  /**
   * The first unconfirmed row after `index`, or else before it, or -1.
   * @param {number} index
   */
  nextUnconfirmed(index) {
    const open = this.#unconfirmed().filter((other) => other !== index);
    return open.find((other) => other > index) ?? open[0] ?? -1;
  }

  /**
   * @param {number} index
   * @param {string} target
   * @param {Progress['state']} [state]
   */
  setTarget(index, target, state = 'draft') {
    this.summary.current = index;
    this.#change(new Map([[index, { ...this.rows[index], target, state: target ? state : 'empty' }]]));
  }

  /**
   * Fills the row's repetitions at once, but none that has a translator's own text. The row is confirmed
   * when the memory has it, unless it was changed meanwhile.
   * @param {number} index
   * @param {Pair | null} pair Null to confirm without saving.
   */
  confirm(index, pair) {
    const { segments } = this.content;
    const { target } = this.rows[index];
    const repetitions = this.#unconfirmed().filter(
      (other) =>
        other !== index &&
        segments[other].source === segments[index].source &&
        ['empty', 'match', 'repetition'].includes(this.rows[other].state),
    );
    this.summary.current = index;
    this.#change(
      new Map(repetitions.map((other) => [other, { ...this.rows[other], target, state: 'repetition' }])),
    );
    const done = this.saved.then(async () => {
      let { entry } = this.rows[index];
      if (pair) entry = await saveEntry(pair, segments[index], { ...this.rows[index], target });
      const row = this.rows[index];
      this.#change(
        new Map([[index, { ...row, entry, state: row.target === target ? 'confirmed' : row.state }]]),
      );
    });
    this.saved = done.catch(() => {});
    return done;
  }

  /** Hands the translated file to the browser, and counts the rows that are not finished. */
  async download() {
    await this.saved;
    const { name, from, to } = this.summary;
    const targets = this.rows.flatMap(({ target, state }, segment) =>
      state === 'file' || isBlank(target) ? [] : [{ segment, target, confirmed: state === 'confirmed' }],
    );
    const open = this.#unconfirmed();
    const empty = open.filter((index) => isBlank(this.rows[index].target));
    const file = await bundle([{ file: new File([this.content.bytes], name), targets }]);
    const response = await send('POST', 'v1/documents/write', { from, to }, { file });
    await saveAs(response, translatedName(name, from, to));
    return { unconfirmed: open.length, empty: empty.length };
  }

  #unconfirmed() {
    const { segments } = this.content;
    return [...this.rows.keys()].filter((at) => this.rows[at].state !== 'confirmed' && !segments[at].locked);
  }

  /** @param {Map<number, Progress>} changed */
  #apply(changed) {
    for (const [index, row] of changed) this.rows[index] = row;
    this.summary.confirmed = this.summary.total - this.#unconfirmed().length;
    this.summary.changedAt = new Date().toJSON();
    this.onChange([...changed.keys()]);
  }

  /** @param {Map<number, Progress>} changed */
  async #change(changed) {
    this.#apply(changed);
    this.#channel.postMessage(changed);
    const due = [...changed.keys(), ...this.unkept];
    await writeRows(this.summary, new Map(due.map((index) => [index, this.rows[index]]))).then(
      () => due.forEach((index) => this.unkept.delete(index)),
      () => due.forEach((index) => this.unkept.add(index)),
    );
    this.onKept(this.unkept.size === 0);
  }
}

/** @type {Map<string, OpenDocument>} They outlive their screens, which may go while a row is being saved. */
const opened = new Map();

/**
 * Null if this browser has no such document.
 * @param {string} id
 */
export async function openDocument(id) {
  const stored = await readDocument(id);
  if (!stored) return null;
  const open = opened.get(id) ?? new OpenDocument(stored);
  opened.set(id, open);
  return open;
}

/** Whether leaving the page would lose typing. */
export function hasUnkeptRows() {
  return [...opened.values()].some(({ unkept }) => unkept.size > 0);
}
