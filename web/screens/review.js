// The phrases and patterns that training has learnt. The API calls them chunks and units.

import { may } from '../lib/api.js';
import { box, debounce } from '../lib/dom.js';
import { t } from '../lib/i18n.js';
import { currentPlace, href, remember } from '../lib/place.js';
import { button, heading, input, tabs } from '../ui/controls.js';
import { frequencyQueue, wordingDialog } from './review_queue.js';

/** @import { Pair, View } from '../lib/types.js' */

const SEARCH_PAUSE_MILLISECONDS = 200;

/**
 * `wanted` if it is among the choices, or else the first.
 * @param {Record<string, string>} choices
 * @param {string | null} wanted
 */
export function chosenOf(choices, wanted) {
  return Object.keys(choices).find((name) => name === wanted) ?? Object.keys(choices)[0];
}

/**
 * A queue's statuses and its search field. It makes the first search itself.
 * @param {Pair} pair
 * @param {URLSearchParams} params
 * @param {Record<string, string>} statuses Their labels.
 * @param {{status: string, tab?: string}} settings
 * @param {(query: string) => unknown} find
 */
export function queueBar(pair, params, statuses, settings, find) {
  const search = input({
    type: 'search',
    value: params.get('query'),
    placeholder: t('Search'),
    'aria-label': t('Search'),
  });
  const run = () => {
    if (search.isConnected) remember(pair, { ...settings, query: search.value });
    find(search.value.trim());
  };
  search.addEventListener('input', debounce(run, SEARCH_PAUSE_MILLISECONDS));
  run();
  const links = Object.entries(statuses).map(([status, label]) => ({
    label,
    href: href(currentPlace().screen, pair, { ...settings, status }),
    current: status === settings.status,
  }));
  return box('spread', tabs(links, 'pills'), search);
}

/**
 * @param {Pair} pair
 * @param {View} view
 */
export function reviewScreen(pair, { params }) {
  const kinds = { chunks: t('Phrases'), units: t('Patterns') };
  const statuses = { proposed: t('Proposed'), approved: t('Approved'), rejected: t('Rejected') };
  const tab = chosenOf(kinds, params.get('tab'));
  const status = chosenOf(statuses, params.get('status'));
  const queue = frequencyQueue(pair, tab, status);
  const add = () => wordingDialog(pair, tab, null, queue.reload);
  return [
    heading(
      t('Phrases and patterns'),
      t('What the memory has learnt, the most useful first. Your decisions outlive training.'),
      may(pair.memory, 'write') && button(t('Add'), add, { icon: 'add', kind: 'primary' }),
    ),
    tabs(
      Object.entries(kinds).map(([name, label]) => ({
        label,
        href: href('review', pair, { tab: name }),
        current: name === tab,
      })),
    ),
    queueBar(pair, params, statuses, { tab, status }, queue.find),
    queue.element,
  ];
}
