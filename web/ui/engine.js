// Tells the user that an outside engine is in use, and where their text goes.

import { box, h } from '../lib/dom.js';
import { t } from '../lib/i18n.js';
import { notice } from './feedback.js';

/** @import { Pair, Session } from '../lib/types.js' */

/** How the server starts a note about the engine. */
export const ENGINE_NOTE = 'the engine was not used: ';

/**
 * @param {Session} session
 * @param {Pair} pair
 */
export function usesEngine({ engine }, { memory }) {
  return Boolean(engine && (engine.memories?.includes(memory.name) ?? true));
}

/**
 * Nothing if the memory has no engine.
 * @param {Session} session
 * @param {Pair} pair
 * @param {string} when A sentence that says when text is sent.
 */
export function engineNotice(session, pair, when) {
  if (!session.engine || !usesEngine(session, pair)) return null;
  const { kind, url, model } = session.engine;
  const where = t('Text goes to an outside engine: {name} at {url}', { name: model || kind, url });
  const withIt = kind === 'openai' && t('Examples and terms from this memory go with it.');
  return notice('info', box('', h('strong', {}, where), h('p', {}, when, ' ', withIt)));
}
