import { author, callPair, may } from '../lib/api.js';
import { box, fill, h } from '../lib/dom.js';
import { languageName, t } from '../lib/i18n.js';
import { href } from '../lib/place.js';
import { badge, button, heading, pager, tabs } from '../ui/controls.js';
import { emptyState, loader } from '../ui/feedback.js';
import { deleteDialog } from './bulk.js';
import { entryRow, withDifferences } from './entry_row.js';
import { revisionsDialog } from './history.js';
import { similarList } from './similar.js';

/** @import { Pair, Row, View } from '../lib/types.js' */

/**
 * @typedef {object} Finding
 * @property {string} id
 * @property {Row[]} entries
 * @property {string} [message]
 * @property {number} [count]
 * @property {string[]} [missing]
 * @property {string[]} [extra]
 * @property {string} [language]
 * @property {number} [score]
 */

const PAGE_SIZE = 25;

/** @returns {Record<string, [string, string]>} The title and the description of each. */
function allChecks() {
  return {
    duplicate: [
      t('Duplicates'),
      t('The same source and target, apart from spacing, character width and context.'),
    ],
    conflict: [t('Conflicts'), t('One source with different targets.')],
    similar: [t('Near-duplicates'), t('Sources that are almost the same, with translations that are not.')],
    numbers: [t('Numbers'), t('A number that only one side has.')],
    tags: [t('Tags'), t('An inline tag that only one side has.')],
    placeholders: [t('Placeholders'), t('A placeholder, such as %s, that only one side has.')],
    markup: [t('Markup'), t('An HTML tag or a Markdown mark that only one side has.')],
    negation: [t('Negation'), t('One side negates, and nothing on the other does.')],
    term: [t('Terms'), t('The target lacks an approved term, or has a forbidden one.')],
    omitted: [
      t('Omitted words'),
      t('A word that the target seems to have nothing for. This needs a trained memory.'),
    ],
    untranslated: [t('Untranslated'), t('The target is empty, or repeats the source.')],
    language: [t('Wrong language'), t('The target seems to be in another language.')],
    misaligned: [
      t('Misaligned'),
      t('Probably not translations of each other, by alignment score, worst first.'),
    ],
  };
}

/**
 * @param {Pair} pair
 * @param {Finding} finding
 * @param {boolean} dismissed
 * @param {() => unknown} reload
 */
function findingView(
  pair,
  { id, entries, count = 1, missing, extra, language, score, message },
  dismissed,
  reload,
) {
  const toggleDismissal = () =>
    callPair(pair, dismissed ? 'DELETE' : 'PUT', `dismissals/${id}`, { author: author() }).then(reload);
  /** @param {Row} kept */
  const keepOnly = (kept) => {
    const ids = entries.filter((row) => row !== kept).map(({ id }) => id);
    deleteDialog({
      pair,
      selection: { ids },
      label: t('Keep #{id}, and delete the others.', { id: String(kept.id) }),
      reload,
    });
  };
  /** @param {Row} row */
  const remarks = (row) => [
    entries.length > 1 && may(pair.memory, 'write') && button(t('Keep only this'), () => keepOnly(row)),
    row === entries[0] &&
      may(pair.memory, 'write') &&
      button(dismissed ? t('List it again') : t('Dismiss'), toggleDismissal),
    message && h('bdi', {}, message),
    missing && badge(t('Missing: {items}', { items: missing.join(' ') }), 'poor'),
    extra && badge(t('Extra: {items}', { items: extra.join(' ') }), 'fair'),
    language && badge(languageName(language), 'poor'),
    score !== undefined && badge(t('Score {score}', { score: score.toFixed(2) }), 'poor'),
  ];
  const rows = entries.map((row) =>
    entryRow(pair, withDifferences(row, entries), { reload, faulty: true, remarks: remarks(row) }),
  );
  const more =
    count > entries.length && box('row muted', t('And {count} more', { count: count - entries.length }));
  return count > 1 ? [box('group', rows, more)] : rows;
}

/**
 * Deleting, in one step, the copies on a page of duplicates, or all entries on a page of another check.
 * @param {Pair} pair
 * @param {string} check
 * @param {Finding[]} findings
 * @param {() => unknown} reload
 */
function pageAction(pair, check, findings, reload) {
  if (check === 'conflict' || !may(pair.memory, 'write')) return null;
  const copies = check === 'duplicate';
  const ids = findings.flatMap(({ entries }) => entries.slice(copies ? 1 : 0).map(({ id }) => id));
  const label = copies ? t('Keep the oldest of each on this page') : t('Delete all on this page');
  return button(`${label}…`, () => deleteDialog({ pair, selection: { ids }, label, reload }), {
    kind: 'quiet',
  });
}

/**
 * @param {Pair} pair
 * @param {View} view
 */
export function cleanupScreen(pair, { params }) {
  const checks = allChecks();
  const check = Object.keys(checks).find((name) => name === params.get('tab')) ?? 'duplicate';
  const rankAll = check === 'misaligned' && params.has('all');
  const rankingLink = h(
    'a',
    { href: href('cleanup', pair, { tab: check, all: rankAll ? null : 1 }) },
    rankAll ? t('Only the probable ones') : t('Rank every entry'),
  );
  const dismissed = params.has('dismissed');
  const dismissedLink = h(
    'a',
    { href: href('cleanup', pair, { tab: check, dismissed: dismissed ? null : 1 }) },
    dismissed ? t('Back to the open findings') : t('Show the dismissed findings'),
  );
  const chooser = box('');
  const wait = t('The first check reads the whole memory. Later ones read only what has changed.');
  const results = h('section', { class: 'card' }, emptyState(t('Checking…'), wait));
  let offset = 0;

  /** @param {Record<string, number>} counts */
  const showTabs = (counts) => {
    const items = Object.entries(checks).map(([tab, [label]]) => ({
      label,
      href: href('cleanup', pair, { tab, dismissed: dismissed ? 1 : null }),
      current: tab === check,
      count: counts[tab],
    }));
    fill(chooser, tabs(items, 'pills'));
  };
  /** @param {number} next */
  const turnTo = (next) => () => {
    offset = next;
    return reload();
  };

  /** @type {(signal: AbortSignal) => Promise<import('../lib/dom.js').Children>} */
  const render = async (signal) => {
    /** @type {{entries: number, counts: Record<string, number>, findings: Finding[]}} */
    const { entries, counts, findings } = await callPair(
      pair,
      'POST',
      'check',
      { only: [check], rank_all: rankAll, dismissed, offset, limit: PAGE_SIZE, tags: true },
      { signal },
    );
    showTabs(counts);
    if (!findings.length && offset > 0) {
      offset -= PAGE_SIZE;
      return render(signal);
    }
    if (!findings.length)
      return emptyState(
        t('Nothing found in {count} entry|Nothing found in {count} entries', { count: entries }),
        checks[check][1],
      );
    const range = { first: offset + 1, last: offset + findings.length, total: counts[check] };
    return [
      h(
        'header',
        {},
        h('span', { class: 'muted' }, checks[check][1]),
        !dismissed && pageAction(pair, check, findings, reload),
      ),
      box(
        'rows',
        findings.flatMap((finding) => findingView(pair, finding, dismissed, reload)),
      ),
      pager(
        t('{first}–{last} of {total}', range),
        offset > 0 && turnTo(offset - PAGE_SIZE),
        range.last < range.total && turnTo(offset + PAGE_SIZE),
      ),
    ];
  };
  const reload =
    check === 'similar' ? similarList(pair, results, checks.similar[1]) : loader(results, render);

  showTabs({});
  reload();
  const changes = button(t('Recent changes'), () => revisionsDialog(pair, false, reload), {
    icon: 'history',
  });
  return [
    heading(
      t('Clean-up'),
      t(
        'Entries that deserve a second look. One that you mend leaves its list, as does one that you dismiss, until it changes.',
      ),
      changes,
    ),
    chooser,
    results,
    h('p', { class: 'actions' }, check !== 'similar' && dismissedLink, check === 'misaligned' && rankingLink),
  ];
}
