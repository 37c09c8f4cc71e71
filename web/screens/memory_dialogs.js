import { author, call, memoryPath, saveFile, send } from '../lib/api.js';
import { box, h } from '../lib/dom.js';
import { t } from '../lib/i18n.js';
import { choosePair } from '../lib/pairs.js';
import { redraw } from '../lib/place.js';
import { field, input, select } from '../ui/controls.js';
import { ask } from '../ui/dialog.js';
import { toast } from '../ui/feedback.js';
import { languageOptions } from '../ui/frame.js';

/** @import { Memory, Pair } from '../lib/types.js' */

/** @type {[string, string][]} */
const BILINGUAL_FORMATS = [
  ['xliff', 'XLIFF'],
  ['po', 'PO'],
  ['xlsx', 'Excel (xlsx)'],
  ['csv', 'CSV'],
  ['tsv', 'TSV'],
];

export function createDialog() {
  const name = input({ required: true, maxlength: 100 });
  const action = () => call('POST', 'v1/memories', { name: name.value.trim() }).then(redraw);
  ask(t('New memory'), field(t('Name'), name), { label: t('Create'), action });
}

/** @param {Memory} memory */
export function renameDialog(memory) {
  const name = input({ required: true, maxlength: 100, value: memory.name });
  const penalty = input({ type: 'number', min: 0, max: 100, required: true, value: memory.penalty });
  const content = [
    field(t('Name'), name, t('The addresses in CAT tools contain the name, and must be changed with it.')),
    field(t('Penalty'), penalty, t('Points taken off every match from this memory.')),
  ];
  const action = () =>
    call('PATCH', memoryPath(memory), { name: name.value.trim(), penalty: penalty.valueAsNumber }).then(
      redraw,
    );
  ask(t('Rename'), content, { label: t('Save'), action });
}

/** @param {Memory} memory */
export function deleteMemoryDialog(memory) {
  const name = input();
  const warning = t(
    'This deletes “{name}” with its entries ({entries}), terms ({terms}), history and models. It cannot be undone.',
    {
      name: memory.name,
      entries: memory.entries,
      terms: memory.terms,
    },
  );
  const action = async () => {
    if (name.value !== memory.name) throw new Error(t('That is not the name of this memory.'));
    await call('DELETE', memoryPath(memory));
    redraw();
  };
  const content = [h('p', {}, warning), field(t('Type its name to confirm'), name)];
  ask(t('Delete memory'), content, { label: t('Delete'), kind: 'danger', action });
}

/** @param {Memory} memory */
function languageFields(memory) {
  const pair = choosePair(memory);
  const from = select(languageOptions(memory), pair?.from);
  const to = select(languageOptions(memory), pair?.to);
  return {
    element: box('columns', field(t('Source language'), from), field(t('Target language'), to)),
    value: () => ({ from: from.value, to: to.value }),
  };
}

/** @param {Memory} memory */
export function exportDialog(memory) {
  const format = select([
    ['tmx', t('TMX, with every language')],
    ...BILINGUAL_FORMATS,
    ['tbx', t('TBX, the terms')],
  ]);
  const languages = languageFields(memory);
  const showLanguages = () => (languages.element.hidden = ['tmx', 'tbx'].includes(format.value));
  format.addEventListener('change', showLanguages);
  showLanguages();
  const action = async () => {
    const fields = {
      format: format.value,
      terms: format.value === 'tbx',
      ...(!languages.element.hidden && languages.value()),
    };
    await saveFile(await send('GET', memoryPath(memory, 'export'), fields), `${memory.name}.${format.value}`);
  };
  ask(t('Export'), [field(t('Format'), format), languages.element], { label: t('Download'), action });
}

/**
 * Exports just what a search finds, in the pair's two languages.
 * @param {Pair} pair
 * @param {import('../lib/api.js').Fields} search The fields of /browse.
 */
export function exportResultsDialog({ memory, from, to }, search) {
  const format = select([search.terms ? ['tbx', 'TBX'] : ['tmx', 'TMX'], ...BILINGUAL_FORMATS]);
  const action = async () => {
    const reply = await send('GET', memoryPath(memory, 'export'), {
      ...search,
      from,
      to,
      format: format.value,
    });
    await saveFile(reply, `${memory.name}.${format.value}`);
  };
  ask(t('Export these results'), field(t('Format'), format), { label: t('Download'), action });
}

/** @param {Memory} memory */
export function purgeDialog(memory) {
  const warning = t(
    'This erases the deleted entries and earlier versions of “{name}” for good. Past edits and deletions can then no longer be undone. Models that learnt from them are trained again.',
    { name: memory.name },
  );
  const action = async () => {
    const { versions } = await call('POST', memoryPath(memory, 'purge'), { author: author() });
    redraw();
    toast(t('Erased {count} past version.|Erased {count} past versions.', { count: versions }));
  };
  ask(t('Purge history'), h('p', {}, warning), { label: t('Purge'), kind: 'danger', action });
}

/** @param {Memory} memory */
export function trainDialog(memory) {
  const languages = languageFields(memory);
  const about = t(
    'Training learns words, phrases and sentence patterns for one direction. It takes seconds to minutes, and the memory stays in use meanwhile.',
  );
  const action = () => call('POST', memoryPath(memory, 'train'), languages.value()).then(redraw);
  ask(t('Train'), [h('p', { class: 'muted' }, about), languages.element], {
    label: t('Start training'),
    action,
  });
}
