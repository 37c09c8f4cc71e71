// The clean-up's list of near-identical sources whose translations disagree. A job of the server finds them.

import { ApiError, call, callPair } from '../lib/api.js';
import { box, fill, h } from '../lib/dom.js';
import { t } from '../lib/i18n.js';
import { badge, pager } from '../ui/controls.js';
import { emptyState, loader } from '../ui/feedback.js';
import { followJob } from '../ui/job.js';
import { entryRow, withDifferences } from './entry_row.js';

/** @import { Pair, Row } from '../lib/types.js' */
/** @typedef {{similar: {entries: number[], score: number}[], next?: number}} Page */

const PAGE_SIZE = 25;
const LEAST_SCORE = 90;

/**
 * Null if it has been deleted since the job ran.
 * @param {Pair} pair
 * @param {number} id
 * @returns {Promise<Row | null>}
 */
function readRow(pair, id) {
  return callPair(pair, 'GET', `entries/${id}`, { tags: true }).catch((error) => {
    if (error instanceof ApiError && error.status === 404) return null;
    throw error;
  });
}

/**
 * Returns the function that fills `region`. Each page is a job that goes on after the last one's entries.
 * @param {Pair} pair
 * @param {HTMLElement} region
 * @param {string} description
 */
export function similarList(pair, region, description) {
  /** Where each page so far began. */
  const starts = [0];
  /** @param {AbortSignal} signal */
  const findPage = async (signal) => {
    const fields = { min: LEAST_SCORE, disagreeing: true, limit: PAGE_SIZE, after: starts.at(-1) };
    const job = await callPair(pair, 'POST', 'similar', fields, { signal });
    const { element, result } = followJob(job, t('Comparing the entries'));
    // The rows stay while a page is read again, so that the keyboard keeps its place.
    if (!region.querySelector('.row')) fill(region, box('padded', element));
    const stop = () => call('DELETE', `v1/jobs/${job.id}`).catch(() => {});
    addEventListener('hashchange', stop, { once: true });
    return /** @type {Page | null} */ (await result.finally(() => removeEventListener('hashchange', stop)));
  };
  /** @param {Page['similar'][0]} found */
  const pairView = async ({ entries, score }) => {
    const rows = (await Promise.all(entries.map((id) => readRow(pair, id)))).filter((row) => row !== null);
    const remarks = [badge(t('Sources {score}% alike', { score }), 'fair')];
    const views = rows.map((row, place) =>
      entryRow(pair, withDifferences(row, rows), { reload, faulty: true, remarks: place ? [] : remarks }),
    );
    return rows.length === entries.length && box('group', views);
  };
  /** @param {() => unknown} move */
  const turn = (move) => () => {
    move();
    fill(region);
    return reload();
  };
  /** @type {() => Promise<void>} */
  const reload = loader(region, async (signal) => {
    const page = await findPage(signal);
    if (!page) return emptyState(t('Stopped'), description);
    const { similar, next } = page;
    // One entry can have very many partners, and a few of them show the trouble.
    const views = await Promise.all(similar.slice(0, 2 * PAGE_SIZE).map(pairView));
    if (!views.length && starts.length === 1) return emptyState(t('Nothing found'), description);
    return [
      h('header', {}, h('span', { class: 'muted' }, description)),
      box('rows', views),
      pager(
        t('Page {page}', { page: starts.length }),
        starts.length > 1 && turn(() => starts.pop()),
        next !== undefined && turn(() => starts.push(next)),
      ),
    ];
  });
  return reload;
}
