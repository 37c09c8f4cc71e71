import { callPair, memoryPath, saveFile, send } from '../lib/api.js';
import { box, fill, h } from '../lib/dom.js';
import { number, percent, t } from '../lib/i18n.js';
import { button, card, checkbox, figures, heading, table } from '../ui/controls.js';
import { engineNotice } from '../ui/engine.js';
import { dropzone } from '../ui/dropzone.js';
import { emptyState, loader, notice } from '../ui/feedback.js';

/** @import { Pair } from '../lib/types.js' */
/** @typedef {{segments: number, words: number, characters: number}} Volume */
/** @typedef {{bands: (Volume & {band: string})[], total: Volume}} Analysis */

/** @param {string} band */
function bandName(band) {
  /** @type {Record<string, string>} */
  const names = { 101: t('In context'), repetitions: t('Repetitions'), 'no match': t('No match') };
  return names[band] ?? `${band.replace('-', '–')}%`;
}

/**
 * @param {number} band Its place in the report, which gives its colour.
 * @param {number} [share] Of the width.
 */
function swatch(band, share) {
  const element = h('i', { class: `band band-${band}` });
  if (share !== undefined) element.style.width = `${share * 100}%`;
  return element;
}

/** @param {Analysis} analysis */
function bandsView({ bands, total }) {
  const shares = bands.map(({ words }) => words / (total.words || 1));
  const titles = bands.map(({ band }, index) => `${bandName(band)}: ${percent(shares[index])}`);
  const slices = shares.map(
    (share, index) => share > 0 && Object.assign(swatch(index, share), { title: titles[index] }),
  );
  /** @param {Volume} volume */
  const counts = (volume) => [volume.segments, volume.words, volume.characters].map(number);
  const rows = bands.map((volume, index) => [
    [swatch(index), bandName(volume.band)],
    ...counts(volume),
    percent(shares[index]),
  ]);
  const matched = shares.slice(0, -1).reduce((sum, share) => sum + share, 0);
  return [
    box(
      'padded stack',
      figures([
        [t('Segments'), total.segments],
        [t('Words'), total.words],
        [t('Matched or repeated'), percent(matched)],
      ]),
      h('div', { class: 'chart', role: 'img', 'aria-label': titles.join(', ') }, slices),
    ),
    table(
      [t('Match'), t('Segments'), t('Words'), t('Characters'), t('Share')],
      [...rows, [t('Total'), ...counts(total), '']],
      'numbers',
    ),
  ];
}

/**
 * @param {Pair} pair
 * @param {File} file
 */
function downloads({ memory, from, to }, file) {
  const fields = { from, to, filename: file.name };
  const matchesOnly = checkbox(t('Stored matches only'));
  const overwrite = checkbox(t('Replace existing translations'));
  const outcome = box('stack');
  const pretranslate = async () => {
    const options = { matches_only: matchesOnly.control.checked, overwrite: overwrite.control.checked };
    const response = await send(
      'POST',
      memoryPath(memory, 'pretranslate'),
      { ...fields, ...options },
      { file },
    );
    const report = JSON.parse(response.headers.get('Precedent-Report') ?? '{}');
    await saveFile(response, file.name);
    fill(
      outcome,
      notice(
        'success',
        t(
          'Filled {filled} of {segments} segments. All but the exact matches ({exact}) are marked for review.',
          report,
        ),
      ),
      (report.warnings ?? []).map((/** @type {string} */ text) => notice('warning', text)),
    );
  };
  const csv = async () =>
    saveFile(
      await send('POST', memoryPath(memory, 'analyze'), { ...fields, format: 'csv' }, { file }),
      `${file.name}.csv`,
    );
  const buttons = box(
    'actions',
    button(t('Report as CSV'), csv),
    button(t('Download pre-translated'), pretranslate, { icon: 'download', kind: 'primary' }),
  );
  return box(
    'padded stack ruled',
    box('spread', box('actions', matchesOnly.element, overwrite.element), buttons),
    outcome,
  );
}

/**
 * @param {Pair} pair
 * @param {File} file
 */
function fileCard(pair, file) {
  const region = box('', emptyState(t('Analysing…')));
  loader(region, async (signal) => [
    ...bandsView(await callPair(pair, 'POST', 'analyze', { filename: file.name }, { file, signal })),
    downloads(pair, file),
  ])();
  return card(file.name, region);
}

/**
 * @param {Pair} pair
 * @param {import('../lib/types.js').View} view
 */
export function analysisScreen(pair, { session }) {
  const results = box('stack');
  const receive = (/** @type {File[]} */ files) =>
    fill(
      results,
      files.map((file) => fileCard(pair, file)),
    );
  return [
    heading(
      t('Analysis'),
      t('See how much of a job the memory covers, and get the file back pre-translated.'),
    ),
    engineNotice(session, pair, t('Pre-translation sends each segment that the memory lacks.')),
    dropzone(t('Drop an XLIFF or PO file here'), t('The memory is not changed.'), receive),
    results,
  ];
}
