// The user's rate, currency and discounts, which the browser remembers.

import { box, fill, h } from '../lib/dom.js';
import { t } from '../lib/i18n.js';
import { stored } from '../lib/storage.js';
import { field, input } from '../ui/controls.js';
import { bandName } from './analysis_report.js';

/** @import { Band } from './analysis_report.js' */

const kept = stored('rates');

/** @param {() => unknown} onChange */
export function rateFields(onChange) {
  /** @type {{rate: string, currency: string, discounts: Record<string, string>}} */
  const rates = kept.get() ?? { rate: '', currency: '', discounts: {} };
  /** @type {(control: HTMLInputElement, take: (value: string) => void) => HTMLInputElement} */
  const watched = (control, take) => {
    control.addEventListener('change', () => {
      if (!control.reportValidity()) return;
      take(control.value.trim());
      kept.set(rates);
      onChange();
    });
    return control;
  };
  const rate = watched(
    input({ type: 'number', min: 0, step: 'any', value: rates.rate }),
    (value) => (rates.rate = value),
  );
  const currency = watched(
    input({ maxlength: 12, placeholder: t('Such as {code}', { code: 'EUR' }), value: rates.currency }),
    (value) => (rates.currency = value),
  );
  const discounts = box('discounts');
  const details = h('details', { hidden: true }, h('summary', {}, t('Discounts, in percent')), discounts);
  return {
    element: box(
      'stack tight',
      box('rates', field(t('Rate per word'), rate), field(t('Currency'), currency)),
      details,
    ),
    /** The fields of /analyze. A band that the user has not set keeps the server's discount. */
    query: () => ({
      rate: rates.rate,
      currency: rates.currency,
      discounts: Object.entries(rates.discounts).flatMap(([band, value]) =>
        value ? [`${band}=${value}`] : [],
      ),
    }),
    /**
     * Makes the fields of the discounts, from the first analysis.
     * @param {Band[]} bands
     */
    showBands(bands) {
      if (!details.hidden) return;
      details.hidden = false;
      const fields = bands.map(({ band, discount }) => {
        const control = input({ type: 'number', min: 0, max: 100, step: 'any', value: discount });
        return field(
          bandName(band),
          watched(control, (value) => (rates.discounts[band] = value)),
        );
      });
      fill(discounts, fields);
    },
  };
}
