// Importing a file: a dry run as the preview, then the job's progress, then the report.

import { author, call, memoryPath } from '../lib/api.js';
import { box, fill, h } from '../lib/dom.js';
import { languageName, number, serverPhrase, t } from '../lib/i18n.js';
import { variantsIn } from '../lib/pairs.js';
import { redraw } from '../lib/place.js';
import { badge, checkbox, field, figures, input, select, table } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { messageOf, notice, toast, warningList } from '../ui/feedback.js';
import { followJob } from '../ui/job.js';
import { plainSegment } from '../ui/segment.js';

/** @import { Pair } from '../lib/types.js' */

/**
 * @typedef {object} Report
 * @property {string} format
 * @property {string} [encoding]
 * @property {boolean} [terms]
 * @property {number} read
 * @property {number} added
 * @property {number} duplicates
 * @property {number} [overwritten]
 * @property {number} skipped
 * @property {Record<string, number>} [skipped_by_reason]
 * @property {Record<string, number>} languages
 * @property {string[]} warnings
 * @property {import('../lib/types.js').Entry[]} [sample] Only of a dry run.
 */

const MOST_PREVIEW_COLUMNS = 3;

/** @param {Report} report */
export function reportView(report) {
  // Of two that are as common, the file's first is its source.
  const isFirst = (/** @type {string} */ tag) => Number(tag === report.sample?.[0]?.variants[0]?.language);
  const languages = Object.keys(report.languages).sort(
    (a, b) => report.languages[b] - report.languages[a] || isFirst(b) - isFirst(a),
  );
  const columns = languages.slice(0, MOST_PREVIEW_COLUMNS);
  const rows = (report.sample ?? []).map((entry) =>
    columns.map((tag) => plainSegment(variantsIn(entry, tag)[0]?.text ?? '', tag)),
  );
  const reasons = Object.entries(report.skipped_by_reason ?? {}).map(
    ([reason, count]) => `${serverPhrase(reason)} ${number(count)}`,
  );
  return [
    figures([
      [t('Read'), report.read],
      [report.sample ? t('New') : t('Added'), report.added],
      [t('Duplicates'), report.duplicates],
      [t('Overwritten'), report.overwritten ?? 0],
      [t('Skipped'), report.skipped],
    ]),
    box(
      'actions',
      badge(`${report.format.toUpperCase()} ${report.encoding ?? ''}`, 'accent'),
      report.terms && badge(t('Terms'), 'accent'),
      languages.map((tag) => badge(`${languageName(tag)} · ${number(report.languages[tag])}`)),
    ),
    reasons.length > 0 && h('small', {}, t('Skipped: {reasons}', { reasons: reasons.join(', ') })),
    warningList(report.warnings),
    rows.length > 0 && box('card', table(columns.map(languageName), rows, 'texts')),
  ];
}

/**
 * @param {File} file
 * @param {string} [memory]
 * @param {Pair} [glossary]
 */
function importOptions(file, memory, glossary) {
  const name = input({
    required: true,
    maxlength: 100,
    value: memory ?? file.name.replace(/\..*/, '').replaceAll(',', ' '),
  });
  const from = input({ value: glossary?.from, placeholder: t('As in the file') });
  const to = input({ value: glossary?.to, placeholder: t('As in the file') });
  const encoding = input({ placeholder: t('Detect') });
  const conflict = select([
    ['keep', t('Keep both')],
    ['overwrite', t('Overwrite')],
    ['skip', t('Skip')],
  ]);
  const header = select([
    ['', t('Detect')],
    ['true', t('Column names')],
    ['false', t('Text')],
  ]);
  const terms = checkbox(t('Import as terms'), { checked: Boolean(glossary) });
  const skipBad = checkbox(t('Skip damaged entries'));
  const rarer = box(
    'stack',
    box(
      'columns',
      field(t('Same source, other target'), conflict),
      field(t('First row'), header),
      field(t('Encoding'), encoding),
    ),
    box('actions', terms.element, skipBad.element),
  );
  const usual = box(
    'columns',
    field(t('Memory'), name),
    field(t('Source language'), from),
    field(t('Target language'), to),
  );
  return {
    element: box('stack tight', usual, h('details', {}, h('summary', {}, t('More options')), rarer)),
    /** @param {boolean} dryRun */
    start: (dryRun) => {
      const fields = {
        filename: file.name,
        from: from.value.trim(),
        to: to.value.trim(),
        encoding: encoding.value.trim(),
        header: header.value,
        on_conflict: conflict.value,
        terms: terms.control.checked,
        skip_bad: skipBad.control.checked,
        dry_run: dryRun,
        author: author(),
      };
      return call('POST', memoryPath({ name: name.value.trim() }, 'import'), fields, { file });
    },
    memory: () => name.value.trim(),
  };
}

/**
 * Takes the files one after another.
 * @param {File[]} files
 * @param {string} [memory] Without one, a new memory is named after the file.
 * @param {Pair} [glossary] Imports terms, in these languages.
 */
export function importDialog([file, ...rest], memory, glossary) {
  const dialog = new Dialog(t('Import {file}', { file: file.name }), { wide: true });
  const options = importOptions(file, memory, glossary);
  const outcome = box('stack');
  const importButton = { label: t('Import'), action: store };
  let previewing = new AbortController();
  /** @type {Promise<void> | null} */
  let pending = null;
  let started = false;

  /** @type {(dryRun: boolean, label: string, signal?: AbortSignal) => Promise<Report | null>} */
  const run = async (dryRun, label, signal) => {
    fill(outcome, h('small', {}, t('Sending the file…')), h('progress'));
    const job = await options.start(dryRun);
    const abandon = () => call('DELETE', `v1/jobs/${job.id}`).catch(() => null);
    if (signal?.aborted) return abandon().then(() => null);
    const { element, result } = followJob(job, label);
    signal?.addEventListener('abort', () => element.isConnected && abandon());
    fill(outcome, element);
    return result;
  };

  async function preview() {
    previewing.abort();
    const { signal } = (previewing = new AbortController());
    const hint = t('If the file does not name its languages, give their codes above, such as en and zh.');
    const content = await run(true, t('Reading'), signal).then(
      (report) => report && reportView(report),
      (error) => [notice('error', messageOf(error)), h('small', {}, hint)],
    );
    if (signal.aborted) return;
    pending = null;
    fill(outcome, content);
    dialog.offer(importButton);
  }

  /** Other options need a preview of their own before anything is stored. */
  function dropPreview() {
    previewing.abort();
    pending = null;
    fill(outcome);
    dialog.offer({ label: t('Preview'), action: () => (pending ??= preview()) });
  }

  async function store() {
    started = true;
    previewing.abort();
    options.element.inert = true;
    const report = await run(false, t('Importing')).finally(() => {
      options.element.inert = false;
      fill(outcome);
    });
    if (!report) return;
    const imported = t('Imported into “{name}”.', { name: options.memory() });
    if (!dialog.element.open) {
      if (document.querySelector('.memory, .welcome')) redraw();
      return toast(imported);
    }
    const next = () => {
      dialog.close();
      importDialog(rest, options.memory(), glossary);
    };
    const done = notice('success', imported);
    dialog.show(
      [done, ...reportView(report)],
      rest.length ? { label: t('Next file'), action: next } : undefined,
    );
  }

  options.element.addEventListener('input', dropPreview);
  options.element.addEventListener('change', () => (pending ??= preview()));
  dialog.element.addEventListener('close', () => {
    previewing.abort();
    if (started) redraw();
  });
  dialog.show([options.element, outcome], importButton);
  preview();
}
