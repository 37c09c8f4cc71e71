// What the API sends, as far as the workbench reads it.

/** @typedef {[number, number]} Span Code points of the plain text. */
/** @typedef {'none' | 'read' | 'write' | 'admin'} Right */

/**
 * @typedef {object} Session
 * @property {string | null} name
 * @property {Right} right
 * @property {boolean} keys_required
 * @property {string | null} tcp
 * @property {{kind: string, url: string, model: string, memories: string[] | null} | null} engine
 */

/**
 * @typedef {object} Memory
 * @property {string} name
 * @property {number} entries
 * @property {Record<string, number>} languages
 * @property {number} terms
 * @property {Record<string, number>} term_languages
 * @property {number} penalty
 * @property {Right} right
 */

/** @typedef {{memory: Memory, from: string, to: string}} Pair */

/**
 * What a screen is drawn from.
 * @typedef {object} View
 * @property {Session} session
 * @property {Memory[]} memories
 * @property {URLSearchParams} params
 */

/**
 * @typedef {object} Metadata
 * @property {string} [created_at]
 * @property {string} [created_by]
 * @property {string} [changed_at]
 * @property {string} [changed_by]
 * @property {string[]} [notes]
 * @property {Record<string, string | string[]>} [properties]
 */

/** @typedef {Metadata & {language: string, text: string}} Variant */
/** @typedef {Metadata & {id: number, version: number, variants: Variant[], context?: {key: string}}} Entry */
/** @typedef {Entry & {source: string, target: string, source_spans?: Span[], target_spans?: Span[]}} Row */

/**
 * One of a document's segments.
 * @typedef {object} Segment
 * @property {string} source
 * @property {string} [target]
 * @property {boolean} locked
 * @property {string} role
 * @property {{key?: string, previous?: string, next?: string}} context
 */

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} kind
 * @property {string} memory
 * @property {'queued' | 'running' | 'done' | 'failed' | 'cancelled'} state
 * @property {{stage: string, done: number, total: number}} [progress]
 * @property {any} [result]
 * @property {{code: string, message: string}} [error]
 */

export {};
