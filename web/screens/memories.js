import { call, may, memoryPath } from '../lib/api.js';
import { box, fill, h } from '../lib/dom.js';
import { languageName, number, t, when } from '../lib/i18n.js';
import { languagesOf } from '../lib/pairs.js';
import { href, redraw } from '../lib/place.js';
import { badge, button, figures, heading, iconButton } from '../ui/controls.js';
import { acceptDrops, chooseFiles, dropzone } from '../ui/dropzone.js';
import { emptyState, loader, messageOf, notice, toast } from '../ui/feedback.js';
import { importFormats } from '../ui/formats.js';
import { followJob } from '../ui/job.js';
import { addEntryDialog } from './entry_forms.js';
import { importDialog } from './import.js';
import {
  createDialog,
  deleteMemoryDialog,
  exportDialog,
  purgeDialog,
  renameDialog,
  trainDialog,
} from './memory_dialogs.js';

/** @import { Job, Memory, Session, View } from '../lib/types.js' */
/** @typedef {{from: string, to: string, trained_at: string, changes_since: number}} Model */

const MOST_LANGUAGES_SHOWN = 8;

/** @param {Model} model */
function modelLine({ from, to, trained_at, changes_since }) {
  const changes =
    changes_since > 0 && t('{count} change since|{count} changes since', { count: changes_since });
  return box(
    'meta',
    badge(`${from} → ${to}`, 'good'),
    h('span', {}, t('Trained {time}', { time: when(trained_at) })),
    changes,
  );
}

/** @param {Job} job */
function runningJob(job) {
  const training = job.kind === 'train';
  const { element, result } = followJob(job, training ? t('Training') : t('Importing'));
  result.then(
    (report) => {
      if (!element.isConnected) return;
      if (report) toast(training ? t('Training has finished.') : t('The import has finished.'));
      redraw();
    },
    (error) => fill(element, notice('error', messageOf(error))),
  );
  return element;
}

/**
 * The trained directions, the jobs under way, and the last training if it failed.
 * @param {Memory} memory
 * @param {Promise<{jobs: Job[]}>} allJobs
 */
function modelState(memory, allJobs) {
  const region = box('stack tight models');
  loader(region, async () => {
    /** @type {{models: Model[]}} */
    const { models } = await call('GET', memoryPath(memory, 'models'));
    const jobs = (await allJobs).jobs.filter((job) => job.memory === memory.name);
    const running = jobs.filter(({ state }) => state === 'queued' || state === 'running');
    const failed = jobs[0]?.kind === 'train' && jobs[0].state === 'failed';
    const advice = memory.entries
      ? t('Not trained. Matches work already; training adds machine translation.')
      : t('Import a file to begin.');
    return [
      ...models.map(modelLine),
      !models.length && !running.length && h('small', {}, advice),
      failed && notice('error', messageOf(jobs[0].error?.message)),
      ...running.map(runningJob),
    ];
  })();
  return region;
}

/**
 * @param {Memory} memory
 * @param {Promise<{jobs: Job[]}>} jobs
 */
function memoryCard(memory, jobs) {
  const receive = (/** @type {File[]} */ files) => importDialog(files, memory.name);
  const languages = languagesOf(memory);
  const counts = memory.entries ? memory.languages : memory.term_languages;
  const title = h('a', { href: href('entries', null, { memory: memory.name }), dir: 'auto' }, memory.name);
  const writable = may(memory, 'write');
  const adminTools = [
    iconButton('edit', t('Rename'), () => renameDialog(memory)),
    iconButton('history', t('Purge history'), () => purgeDialog(memory)),
    iconButton('remove', t('Delete'), () => deleteMemoryDialog(memory)),
  ];
  const element = h(
    'section',
    { class: 'card padded stack memory', 'aria-label': memory.name },
    box('spread', h('h2', { class: 'grow' }, title), may(memory, 'admin') && box('actions', adminTools)),
    figures([
      [t('Entries'), memory.entries],
      [t('Terms'), memory.terms],
      [t('Languages'), languages.length],
    ]),
    box(
      'actions',
      languages
        .slice(0, MOST_LANGUAGES_SHOWN)
        .map((tag) => badge(`${languageName(tag)} · ${number(counts[tag])}`)),
      languages.length > MOST_LANGUAGES_SHOWN && badge(`+${languages.length - MOST_LANGUAGES_SHOWN}`),
    ),
    modelState(memory, jobs),
    box(
      'actions',
      writable && button(t('Import'), () => chooseFiles(receive), { icon: 'upload' }),
      button(t('Export'), () => exportDialog(memory), { icon: 'download', disabled: !languages.length }),
      writable && button(t('Train'), () => trainDialog(memory), { icon: 'train', disabled: !memory.entries }),
    ),
  );
  return writable ? acceptDrops(element, receive) : element;
}

/** @param {Memory} [memory] Without one, the import makes a new memory. */
function importZone(memory) {
  return dropzone(t('Drop a file here to import it'), importFormats(), (files) =>
    importDialog(files, memory?.name),
  );
}

/**
 * What to do when there is no memory yet, or only an empty one.
 * @param {Session} session
 * @param {Memory} [memory]
 */
export function firstSteps(session, memory) {
  if (!may(memory ?? session, 'write'))
    return emptyState(t('Nothing here yet'), t('Ask an admin for access to a memory with entries.'));
  const steps = [
    [t('Import your translations'), t('They are searchable as soon as the import ends.')],
    [t('Train the memory'), t('It can then repair near matches and translate new sentences.')],
    [t('Connect your CAT tool'), t('Paste one address into the tool that you already use.')],
  ];
  const other = memory
    ? button(t('Add an entry'), () => addEntryDialog({ memory, from: '', to: '' }, false, redraw))
    : button(t('New memory'), createDialog);
  return box(
    'card padded stack welcome',
    h('h1', {}, memory ? t('This memory is empty') : t('Welcome to Precedent')),
    h(
      'ol',
      { class: 'columns' },
      steps.map(([title, text]) => h('li', {}, h('h3', {}, title), h('small', {}, text))),
    ),
    importZone(memory),
    box(
      'actions',
      h('span', { class: 'muted' }, t('No such file?')),
      h(
        'a',
        { class: 'button', href: href('documents', null, { memory: memory?.name }) },
        t('Translate a document'),
      ),
      h(
        'a',
        { class: 'button', href: href('align', null, { memory: memory?.name }) },
        t('Align old translations'),
      ),
      other,
    ),
  );
}

/** @param {View} view */
export function memoriesScreen({ session, memories }) {
  if (!memories.length) return firstSteps(session);
  const jobs = call('GET', 'v1/jobs').catch(() => ({ jobs: [] }));
  const creator = may(session, 'write');
  return [
    heading(
      t('Memories'),
      t('Your translations, and what has been learnt from them.'),
      creator && button(t('New memory'), createDialog, { icon: 'add', kind: 'primary' }),
    ),
    box(
      'grid',
      memories.map((memory) => memoryCard(memory, jobs)),
    ),
    creator && importZone(),
  ];
}
