// Documents in progress, kept in the browser's IndexedDB. Each row is a record of its own, so a keystroke
// costs the same in a document of any length.

import { t } from './i18n.js';

/** @import { Segment } from './types.js' */

/**
 * @typedef {object} Summary
 * @property {string} id
 * @property {string} name
 * @property {string} memory
 * @property {string} from
 * @property {string} to
 * @property {number} total Segments that are not locked.
 * @property {number} confirmed
 * @property {number} current The segment that was changed last.
 * @property {string} changedAt
 */

/** @typedef {{bytes: ArrayBuffer, segments: Segment[], warnings: string[]}} Content */

/**
 * @typedef {object} Progress
 * @property {string} target
 * @property {'empty' | 'file' | 'match' | 'repetition' | 'draft' | 'confirmed'} state
 * @property {number} [entry] Where the row was saved in the memory.
 */

const STORES = ['summaries', 'contents', 'rows'];

/** @type {Promise<IDBDatabase> | undefined} */
let connection;

/** @returns {Promise<IDBDatabase>} */
function connect() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open('precedent-documents', 1);
    request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * Runs `work` as one transaction, and gives the results of the requests that it returns.
 * @param {IDBTransactionMode} mode
 * @param {(stores: Record<string, IDBObjectStore>) => IDBRequest[]} work
 * @returns {Promise<any[]>}
 */
async function transact(mode, work) {
  try {
    const transaction = (await (connection ??= connect())).transaction(STORES, mode);
    const requests = work(Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)])));
    // Left to commit by itself, it would be lost if the page closed first.
    transaction.commit();
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    return requests.map(({ result }) => result);
  } catch (cause) {
    connection = undefined;
    throw new Error(t('The browser cannot keep documents: its storage is full or turned off.'), { cause });
  }
}

/** @param {string} id */
function rowsOf(id) {
  return IDBKeyRange.bound([id, 0], [id, Infinity]);
}

/** @returns {Promise<Summary[]>} The latest first. */
export async function listDocuments() {
  /** @type {Summary[][]} */
  const [all] = await transact('readonly', ({ summaries }) => [summaries.getAll()]);
  return all.sort((a, b) => b.changedAt.localeCompare(a.changedAt));
}

/**
 * @param {Pick<Summary, 'name' | 'memory' | 'from' | 'to'>} about
 * @param {Content} content
 * @returns {Promise<string>} Its id.
 */
export async function addDocument(about, content) {
  const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
  const total = content.segments.filter(({ locked }) => !locked).length;
  const summary = { ...about, id, total, confirmed: 0, current: 0, changedAt: new Date().toJSON() };
  await transact('readwrite', ({ summaries, contents }) => [
    summaries.add(summary, id),
    contents.add(content, id),
  ]);
  return id;
}

/**
 * @param {string} id
 * @returns {Promise<{summary: Summary, content: Content, rows: Map<number, Progress>} | null>}
 */
export async function readDocument(id) {
  const [summary, content, keys, values] = await transact('readonly', ({ summaries, contents, rows }) => [
    summaries.get(id),
    contents.get(id),
    rows.getAllKeys(rowsOf(id)),
    rows.getAll(rowsOf(id)),
  ]);
  const rows = new Map(/** @type {[string, number][]} */ (keys).map((key, at) => [key[1], values[at]]));
  return content ? { summary, content, rows } : null;
}

/**
 * @param {Summary} summary
 * @param {Map<number, Progress>} changed
 */
export function writeRows(summary, changed) {
  return transact('readwrite', ({ summaries, rows }) => [
    summaries.put(summary, summary.id),
    ...Array.from(changed, ([index, row]) => rows.put(row, [summary.id, index])),
  ]);
}

/** @param {string} id */
export function removeDocument(id) {
  return transact('readwrite', ({ summaries, contents, rows }) => [
    summaries.delete(id),
    contents.delete(id),
    rows.delete(rowsOf(id)),
  ]);
}
