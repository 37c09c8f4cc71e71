import { serverMessage, t } from './i18n.js';
import { stored } from './storage.js';

/** @import { Memory, Pair, Right } from './types.js' */
/** @typedef {Record<string, unknown>} Fields */
/** @typedef {{signal?: AbortSignal, file?: Blob}} Options */

/** Kept for this tab only. */
export const apiKey = stored('key', 'sessionStorage');
const authorName = stored('author');

export class ApiError extends Error {
  /**
   * @param {number} status 0 when the server was not reached.
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {unknown} error
 * @param {...number} statuses
 */
export function failedWith(error, ...statuses) {
  return error instanceof ApiError && statuses.includes(error.status);
}

/**
 * For catch(): null for what the server does not have, and any other failure again.
 * @param {unknown} error
 */
export function nullIfMissing(error) {
  if (failedWith(error, 404)) return null;
  throw error;
}

/** Who to record for a write, on a server without keys. */
export function author() {
  return /** @type {string | null} */ (authorName.get()) ?? undefined;
}

/** @param {string} name */
export function setAuthor(name) {
  authorName.set(name || null);
}

/**
 * @param {{right: Right}} holder A memory or the session.
 * @param {'write' | 'admin'} right
 */
export function may(holder, right) {
  return holder.right === 'admin' || holder.right === right;
}

/** @param {Fields} fields */
function queryString(fields) {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined && value !== '');
  const texts = given.flatMap(([name, value]) =>
    [value].flat().map((item) => [name, typeof item === 'object' ? JSON.stringify(item) : String(item)]),
  );
  return texts.length ? `?${new URLSearchParams(texts)}` : '';
}

/**
 * @param {string} method
 * @param {string} path Relative, so that the workbench also works behind a proxy's prefix.
 * @param {Fields} [fields]
 * @param {Options} [options]
 * @throws {ApiError}
 */
export async function send(method, path, fields = {}, { signal, file } = {}) {
  const inQuery = file || method === 'GET' || method === 'DELETE';
  const headers = new Headers({ 'Content-Type': file ? 'application/octet-stream' : 'application/json' });
  if (apiKey.get()) headers.set('Authorization', `Bearer ${encodeURI(apiKey.get())}`);
  const body = inQuery ? file : JSON.stringify(fields);
  const response = await fetch(path + (inQuery ? queryString(fields) : ''), {
    method,
    headers,
    body,
    signal,
  }).catch(() => {
    throw new ApiError(0, t('The server cannot be reached. What you typed is kept; try again in a moment.'));
  });
  if (response.ok) return response;
  const reply = await response.json().catch(() => null);
  const fallback = t('The server answered with status {status}.', { status: response.status });
  throw new ApiError(response.status, reply?.error ? serverMessage(reply.error) : fallback);
}

/**
 * As send(), and reads the reply.
 * @param {string} method
 * @param {string} path
 * @param {Fields} [fields]
 * @param {Options} [options]
 * @returns {Promise<any>}
 */
export async function call(method, path, fields, options) {
  const response = await send(method, path, fields, options);
  return response.status === 204 ? null : response.json();
}

/**
 * @param {Pick<Memory, 'name'>} memory
 * @param {string} [rest]
 */
export function memoryPath(memory, rest) {
  return `v1/memories/${encodeURIComponent(memory.name)}${rest ? `/${rest}` : ''}`;
}

/**
 * Calls a route of the pair's memory, with its two languages.
 * @param {Pair} pair
 * @param {string} method
 * @param {string} route
 * @param {Fields} [fields]
 * @param {Options} [options]
 */
export function callPair({ memory, from, to }, method, route, fields, options) {
  return call(method, memoryPath(memory, route), { from, to, ...fields }, options);
}

/**
 * Hands a reply to the browser as a download, under the name that the server gave it, if any.
 * @param {Response} response
 * @param {string} fallbackName
 */
export async function saveFile(response, fallbackName) {
  const named = /filename\*=UTF-8''([^;]+)/i.exec(response.headers.get('Content-Disposition') ?? '');
  await saveAs(response, named ? decodeURIComponent(named[1]) : fallbackName);
}

/**
 * The same, whatever name the server gives.
 * @param {Response} response
 * @param {string} name
 */
export async function saveAs(response, name) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
