// The Analysis screen: a quote for some files, and each of them pre-translated.

import { memoryPath, saveAs, saveFile, send } from '../lib/api.js';
import { bundle } from '../lib/bundle.js';
import { box, fill, h } from '../lib/dom.js';
import { translatedName } from '../lib/file_names.js';
import { t } from '../lib/i18n.js';
import { button, card, checkbox, heading, iconButton } from '../ui/controls.js';
import { dropzone } from '../ui/dropzone.js';
import { engineNotice } from '../ui/engine.js';
import { loader, notice, warningList } from '../ui/feedback.js';
import { documentFormats } from '../ui/formats.js';
import { rateFields } from './analysis_rates.js';
import { amounts, analysisReport } from './analysis_report.js';

/** @import { Analysis } from './analysis_report.js' */
/** @import { Fields } from '../lib/api.js' */
/** @import { Pair, View } from '../lib/types.js' */

/** @type {File[]} They outlive the screen, so that another memory can be tried on the same job. */
let job = [];

function pretranslationOptions() {
  const matchesOnly = checkbox(t('Matches only'));
  const withoutNotes = checkbox(t('Leave out notes'));
  const overwrite = checkbox(t('Replace existing translations'));
  return {
    element: box('padded actions', matchesOnly.element, withoutNotes.element, overwrite.element),
    query: () => ({
      matches_only: matchesOnly.control.checked,
      notes: !withoutNotes.control.checked,
      overwrite: overwrite.control.checked,
    }),
  };
}

/**
 * `counts` is for the caller to fill.
 * @param {Pair} pair
 * @param {File} file
 * @param {() => Fields} options
 * @param {() => unknown} remove
 */
function fileRow({ memory, from, to }, file, options, remove) {
  const counts = box('meta');
  const outcome = box('stack tight');
  const pretranslate = async () => {
    const fields = { from, to, filename: file.name, ...options() };
    const response = await send('POST', memoryPath(memory, 'pretranslate'), fields, { file });
    const report = JSON.parse(response.headers.get('Precedent-Report') ?? '{}');
    await saveAs(response, translatedName(file.name, from, to));
    const filled = t(
      'Filled {filled} of {segments} segments. Review all but the exact matches ({exact}).',
      report,
    );
    fill(outcome, notice('success', filled), warningList(report.warnings));
  };
  const tools = box(
    'actions',
    button(t('Download pre-translated'), pretranslate, { icon: 'download' }),
    iconButton('remove', t('Remove'), remove),
  );
  const about = box('grow', h('h3', { dir: 'auto' }, file.name), counts);
  return { file, counts, element: box('row file', box('row-body', box('spread', about, tools), outcome)) };
}

/**
 * @param {Pair} pair
 * @param {View} view
 */
export function analysisScreen(pair, { session }) {
  /** @type {ReturnType<typeof fileRow>[]} */
  let rows = [];
  const list = box('rows ruled');
  const report = box('');
  const options = pretranslationOptions();
  const repetitions = checkbox(t('Count similar segments within the job as matches'));
  /** @type {(format: string, signal?: AbortSignal) => Promise<Response>} */
  const analyse = async (format, signal) => {
    const fields = {
      from: pair.from,
      to: pair.to,
      bundle: true,
      format,
      fuzzy_repetitions: repetitions.control.checked,
      ...rates.query(),
    };
    return send('POST', memoryPath(pair.memory, 'analyze'), fields, { file: await bundle(rows), signal });
  };
  const load = loader(report, async (signal) => {
    if (!rows.length) return null;
    /** @type {Analysis} */
    const analysis = await (await analyse('json', signal)).json();
    rates.showBands(analysis.bands);
    analysis.files.forEach(({ total }, index) => {
      const texts = amounts(total, analysis.currency).map(([label, value]) => `${label}: ${value}`);
      if (rows[index]) fill(rows[index].counts, ...texts.map((text) => h('span', {}, text)));
    });
    return [warningList(analysis.warnings), ...analysisReport(analysis)];
  });
  const rates = rateFields(load);
  repetitions.control.addEventListener('change', load);
  /** @param {string} format */
  const download = (format) => async () => saveFile(await analyse(format), `analysis.${format}`);
  const downloads = box(
    'actions',
    button(t('Report as CSV'), download('csv')),
    button(t('Quote as Excel'), download('xlsx'), { icon: 'download', kind: 'primary' }),
  );
  const results = box(
    'stack',
    card(
      [h('h2', {}, t('Quote')), downloads],
      box('padded stack', rates.element, repetitions.element),
      box('ruled quote', report),
    ),
    card(t('Files and pre-translation'), options.element, list),
  );
  /** @param {typeof rows} next */
  const show = (next) => {
    rows = next;
    job = rows.map(({ file }) => file);
    results.hidden = !rows.length;
    fill(list, ...rows.map(({ element }) => element));
    load();
  };
  /** @param {File[]} files */
  const receive = (files) => {
    const remove = (/** @type {File} */ file) => () => show(rows.filter((row) => row.file !== file));
    // A file that is dropped again must not be charged twice.
    const others = rows.filter(
      (row) => !files.some(({ name, size }) => name === row.file.name && size === row.file.size),
    );
    show([...others, ...files.map((file) => fileRow(pair, file, options.query, remove(file)))]);
  };
  receive(job);
  return [
    heading(
      t('Analysis'),
      t('Count and price a job, and get its files pre-translated. The memory is not changed.'),
    ),
    engineNotice(session, pair, t('Pre-translation sends each segment that the memory lacks.')),
    dropzone(t('Drop the files of a job here'), documentFormats(), receive),
    results,
  ];
}
