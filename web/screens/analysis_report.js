// The figures of an analysis: its totals, its bands and its price.

import { box, h } from '../lib/dom.js';
import { decimal, number, percent, t } from '../lib/i18n.js';
import { figures, table } from '../ui/controls.js';

/** @typedef {{segments: number, words: number, characters: number, weighted_words: number, price?: number}} Volume */
/** @typedef {Volume & {band: string, discount: number}} Band */
/** @typedef {{bands: Band[], total: Volume, files: {total: Volume}[], warnings: string[], currency?: string}} Analysis */

/** @param {string} band */
export function bandName(band) {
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

/**
 * A volume's words, weighted words and, if it has one, price, each after its label.
 * @param {Volume} volume
 * @param {string} [currency]
 * @returns {[string, string][]}
 */
export function amounts({ words, weighted_words: weighted, price }, currency) {
  /** @type {[string, string][]} */
  const all = [
    [t('Words'), number(words)],
    [t('Weighted words'), decimal(weighted, 1)],
  ];
  return price === undefined ? all : [...all, [t('Price'), `${decimal(price, 2)} ${currency ?? ''}`.trim()]];
}

/** @param {Analysis} analysis */
export function analysisReport({ bands, total, currency }) {
  const shares = bands.map(({ words }) => words / (total.words || 1));
  const titles = bands.map(({ band }, index) => `${bandName(band)}: ${percent(shares[index])}`);
  const slices = shares.map(
    (share, index) => share > 0 && Object.assign(swatch(index, share), { title: titles[index] }),
  );
  /** @type {(volume: Volume, discount: string) => string[]} */
  const cells = (volume, discount) => [
    number(volume.segments),
    number(volume.characters),
    number(volume.words),
    discount,
    ...amounts(volume)
      .slice(1)
      .map(([, value]) => value),
  ];
  const rows = bands.map((band, index) => [
    [swatch(index), bandName(band.band)],
    ...cells(band, `${number(band.discount)}%`),
  ]);
  const [wordsLabel, ...labels] = amounts(total).map(([label]) => label);
  const matched = shares.slice(0, -1).reduce((sum, share) => sum + share, 0);
  return [
    box(
      'padded stack',
      figures([
        [t('Segments'), total.segments],
        [t('Matched or repeated'), percent(matched)],
        ...amounts(total, currency),
      ]),
      h('div', { class: 'chart', role: 'img', 'aria-label': titles.join(', ') }, slices),
    ),
    table(
      [t('Match'), t('Segments'), t('Characters'), wordsLabel, t('Discount'), ...labels],
      [...rows, [t('Total'), ...cells(total, '')]],
      'numbers',
    ),
  ];
}
