// The Documents screen: opening a file, and the list of those in progress.

import { call } from '../lib/api.js';
import { addDocument, listDocuments, removeDocument } from '../lib/document_store.js';
import { box, h } from '../lib/dom.js';
import { t, when } from '../lib/i18n.js';
import { openDocument } from '../lib/open_document.js';
import { href, redraw } from '../lib/place.js';
import { card, heading, iconButton } from '../ui/controls.js';
import { ask } from '../ui/dialog.js';
import { dropzone } from '../ui/dropzone.js';
import { emptyState, loader, toast } from '../ui/feedback.js';
import { documentFormats } from '../ui/formats.js';
import { describeDestination, destinationFields, pairFor } from './destination.js';
import { DocumentGrid, progressText } from './document_grid.js';

/** @import { Summary } from '../lib/document_store.js' */
/** @import { Segment, View } from '../lib/types.js' */

/**
 * @param {View} view
 * @param {File} file
 */
function openDialog(view, file) {
  const fields = destinationFields(view);
  const action = async () => {
    const destination = fields.value();
    const query = { from: destination.from, to: destination.to, filename: file.name };
    /** @type {{segments: Segment[], warnings: string[]}} */
    const { segments, warnings } = await call('POST', 'v1/documents/segments', query, { file });
    if (segments.every(({ locked }) => locked)) throw new Error(t('This file has no text to translate.'));
    const content = { bytes: await file.arrayBuffer(), segments, warnings };
    const id = await addDocument({ ...destination, name: file.name }, content);
    location.hash = href('documents', null, { document: id });
  };
  const about = h('small', {}, t('Matches come from this memory, and what you confirm is saved to it.'));
  ask(t('Translate {file}', { file: file.name }), [fields.element, about], { label: t('Open'), action });
}

/** @param {Summary} summary */
function documentRow(summary) {
  const warning = t(
    'This removes “{name}” and its unconfirmed translations from this browser. What you confirmed stays in the memory.',
    { name: summary.name },
  );
  const remove = () =>
    ask(t('Remove the document'), h('p', {}, warning), {
      label: t('Remove'),
      kind: 'danger',
      action: () => removeDocument(summary.id).then(redraw),
    });
  const link = h('a', { href: href('documents', null, { document: summary.id }), dir: 'auto' }, summary.name);
  const facts = [describeDestination(summary), progressText(summary), when(summary.changedAt)];
  return box(
    'row file',
    box(
      'row-body',
      h('h3', {}, link),
      box(
        'meta',
        facts.map((text) => h('span', {}, text)),
      ),
    ),
    iconButton('remove', t('Remove'), remove),
  );
}

/** @param {View} view */
function startPage(view) {
  const list = box('stack');
  loader(list, async () => {
    const rows = (await listDocuments()).map(documentRow);
    return rows.length > 0 && card(t('In progress in this browser'), box('rows', rows));
  })();
  /** @param {File[]} files */
  const receive = (files) =>
    files.length > 1 ? toast(t('Drop one document at a time.'), { error: true }) : openDialog(view, files[0]);
  return [
    heading(t('Documents'), t('Translate a file sentence by sentence, and get it back with its formatting.')),
    dropzone(t('Drop a document here to translate it'), documentFormats(), receive),
    list,
  ];
}

/** @param {View} view */
export function documentsScreen(view) {
  const id = view.params.get('document');
  if (!id) return startPage(view);
  const region = box('stack tight');
  /** @type {DocumentGrid | undefined} */
  let grid;
  loader(region, async () => {
    const open = await openDocument(id);
    if (!open) {
      const back = h('a', { class: 'button', href: href('documents') }, t('Documents'));
      const advice = t('A document is kept only in the browser in which it was opened.');
      return emptyState(t('This document is not here'), advice, back);
    }
    grid = new DocumentGrid(open, pairFor(open.summary, view), view);
    return grid.draw();
  })().then(() => grid?.resume());
  return region;
}
