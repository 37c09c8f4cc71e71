// The memory's terms: those in force, those that wait for a decision, and the candidates that training found.

import { may } from '../lib/api.js';
import { box } from '../lib/dom.js';
import { t } from '../lib/i18n.js';
import { holdsPair } from '../lib/pairs.js';
import { redraw } from '../lib/place.js';
import { button, heading } from '../ui/controls.js';
import { chooseFiles, dropzone } from '../ui/dropzone.js';
import { emptyState } from '../ui/feedback.js';
import { glossaryFormats } from '../ui/formats.js';
import { changeEntry } from './bulk.js';
import { addEntryDialog } from './entry_forms.js';
import { EntryList } from './entry_list.js';
import { revisionsDialog } from './history.js';
import { importDialog } from './import.js';
import { chosenOf, queueBar } from './review.js';
import { frequencyQueue } from './review_queue.js';

/** @import { Pair, Row, View } from '../lib/types.js' */

/**
 * @param {Pair} pair
 * @param {string} status
 */
function termList(pair, status) {
  const empty = () =>
    emptyState(t('No terms here'), t('Add a term, import a glossary, or approve a candidate.'));
  if (!holdsPair(pair.memory.term_languages, pair))
    return { element: box('card', empty()), find() {}, reload: redraw };
  /** @type {(row: Row, label: string, next: string) => HTMLElement | false} */
  const move = (row, label, next) =>
    next !== status &&
    may(pair.memory, 'write') &&
    button(label, () => changeEntry(pair, row, true, { set_properties: { status: next } }, list.reload));
  const list = new EntryList(pair, {
    empty,
    choices: (row) => ({ a: move(row, t('Approve'), 'approved'), r: move(row, t('Reject'), 'rejected') }),
  });
  return {
    element: list.element,
    find: (/** @type {string} */ query) => list.find({ terms: true, status, query }),
    reload: list.reload,
  };
}

/**
 * @param {Pair} pair
 * @param {View} view
 */
export function glossaryScreen(pair, { params }) {
  const statuses = {
    approved: t('Approved'),
    proposed: t('Proposed'),
    rejected: t('Rejected'),
    candidates: t('Candidates'),
  };
  const status = chosenOf(statuses, params.get('status'));
  const queue = status === 'candidates' ? frequencyQueue(pair, 'terms', status) : termList(pair, status);
  const writable = may(pair.memory, 'write');
  const receive = (/** @type {File[]} */ files) => importDialog(files, pair.memory.name, pair);
  return [
    heading(
      t('Glossary'),
      t('Terms and their required translations. Suggestions use the approved ones.'),
      button(t('Recent changes'), () => revisionsDialog(pair, true, queue.reload), { icon: 'history' }),
      writable && [
        button(t('Import'), () => chooseFiles(receive), { icon: 'upload' }),
        button(t('Add a term'), () => addEntryDialog(pair, true, queue.reload), {
          icon: 'add',
          kind: 'primary',
        }),
      ],
    ),
    queueBar(pair, params, statuses, { status }, queue.find),
    queue.element,
    writable && dropzone(t('Drop a glossary here to import it'), glossaryFormats(), receive),
  ];
}
