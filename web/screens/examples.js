import { callPair, nullIfMissing } from '../lib/api.js';
import { box, h } from '../lib/dom.js';
import { placesOf } from '../lib/forms.js';
import { href } from '../lib/place.js';
import { rowTexts } from './entry_row.js';

/** @import { Pair, Row } from '../lib/types.js' */

/**
 * Entries as examples of a wording, which is marked in them. Those deleted since are left out.
 * @param {Pair} pair
 * @param {number[]} ids
 * @param {{source: string, target: string}} wording
 */
export async function exampleRows(pair, ids, wording) {
  /** @type {(Row | null)[]} */
  const rows = await Promise.all(
    ids.map((id) => callPair(pair, 'GET', `entries/${id}`, { tags: true }).catch(nullIfMissing)),
  );
  return rows.map((row) => {
    if (!row) return null;
    const marked = {
      ...row,
      source_spans: placesOf(row.source, wording.source),
      target_spans: placesOf(row.target, wording.target),
    };
    return box(
      'example',
      rowTexts(pair, marked, true),
      h('a', { href: href('alignment', pair, { id: row.id }) }, `#${row.id}`),
    );
  });
}
