// Aligning an old document with its translation: choosing the two files, and importing the pairs.

import { author, call, may, memoryPath } from '../lib/api.js';
import { bundle } from '../lib/bundle.js';
import { box, fill, h } from '../lib/dom.js';
import { keptPairs } from '../lib/groups.js';
import { t } from '../lib/i18n.js';
import { holdsPair } from '../lib/pairs.js';
import { href, redraw } from '../lib/place.js';
import { button, field, heading, select } from '../ui/controls.js';
import { ask, Dialog } from '../ui/dialog.js';
import { dropzone } from '../ui/dropzone.js';
import { notice, toast, warningList } from '../ui/feedback.js';
import { documentFormats } from '../ui/formats.js';
import { PairBoard } from './align_pairs.js';
import { describeDestination, destinationFields, pairFor } from './destination.js';
import { reportView } from './import.js';

/** @import { Alignment } from './align_pairs.js' */
/** @import { Destination } from './destination.js' */
/** @import { View } from '../lib/types.js' */
/** @typedef {Alignment & {files: {file: File}[], destination: Destination, warnings: string[]}} Work */

/** @type {Work | null} Outlives the screen, so that a look at another one loses no corrections. */
let work = null;

/** Whether leaving the page would lose corrections. */
export function hasUnimportedPairs() {
  return Boolean(work?.earlier.length);
}

function close() {
  work = null;
  redraw();
}

/**
 * @param {View} view
 * @param {File[]} two
 */
function alignDialog(view, two) {
  const original = select(two.map(({ name }, index) => [String(index), name]));
  const fields = destinationFields(view);
  const action = async () => {
    const destination = fields.value();
    const pair = pairFor(destination, view);
    const files = (original.value === '0' ? two : two.toReversed()).map((file) => ({ file }));
    const memory = holdsPair(pair.memory.languages, pair) ? destination.memory : undefined;
    const query = { ...destination, memory };
    const reply = await call('POST', 'v1/documents/align', query, { file: await bundle(files) });
    if (!reply.groups.length) throw new Error(t('These files have no text to align.'));
    work = { ...reply, files, destination, earlier: [] };
    redraw();
  };
  const content = [field(t('The original is'), original), fields.element];
  ask(t('Align two documents'), content, { label: t('Align'), action });
}

/** @param {View} view */
function startPage(view) {
  /** @type {File[]} */
  let waiting = [];
  const status = box('stack');
  /** @param {File[]} files */
  const receive = (files) => {
    if (files.length > 2) return toast(t('Drop two files: a document and its translation.'), { error: true });
    const all = files.length === 2 ? files : [...waiting, ...files];
    waiting = all.length === 1 ? all : [];
    fill(
      status,
      waiting.map(({ name }) => notice('info', t('Now drop the other half of “{name}”.', { name }))),
    );
    if (all.length === 2) alignDialog(view, all);
  };
  return [
    heading(t('Align files'), t('Turn an old document and its translation into entries of a memory.')),
    dropzone(t('Drop a document and its translation here'), documentFormats(), receive),
    status,
  ];
}

/** @param {Work} done */
async function importPairs({ files, groups, destination: { memory, from, to } }) {
  const pairs = keptPairs(groups).map(({ source, target, score }) => ({ source, target, score }));
  if (!pairs.length) throw new Error(t('There are no pairs to import.'));
  const file = await bundle(files, { groups: pairs });
  const path = memoryPath({ name: memory }, 'import-alignment');
  const report = await call('POST', path, { from, to, author: author() }, { file });
  close();
  const link = href('entries', null, { memory, from, to, revision: report.revision });
  new Dialog(t('Import'), { wide: true }).show([
    notice(
      'success',
      t('Imported into “{name}”.', { name: memory }),
      report.added > 0 && h('a', { class: 'button', href: link }, t('Show its entries')),
    ),
    ...reportView(report),
  ]);
}

/** @param {View} view */
export function alignScreen(view) {
  const shown = work;
  if (!shown) return startPage(view);
  const pair = pairFor(shown.destination, view);
  const discard = () =>
    hasUnimportedPairs()
      ? ask(t('Discard'), h('p', {}, t('Your corrections to this alignment will be lost.')), {
          label: t('Discard'),
          kind: 'danger',
          action: close,
        })
      : close();
  const names = shown.files.map(({ file }) => file.name).join(' → ');
  const ending = box(
    'actions',
    button(t('Discard'), discard),
    may(pair.memory, 'write') &&
      button(t('Import'), () => importPairs(shown), { icon: 'upload', kind: 'primary' }),
  );
  return box(
    'stack tight',
    box(
      'document-title',
      h('h1', {}, names),
      h('p', { class: 'muted' }, describeDestination(shown.destination)),
    ),
    warningList(shown.warnings),
    new PairBoard(shown, pair).draw(ending),
  );
}
