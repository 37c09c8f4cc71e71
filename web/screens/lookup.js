// Looking a sentence up in the pair's memory, and in the others that the user has ticked.

import { call, nullIfMissing } from '../lib/api.js';
import { box, h } from '../lib/dom.js';
import { t } from '../lib/i18n.js';
import { holdsPair } from '../lib/pairs.js';
import { stored } from '../lib/storage.js';
import { checkbox } from '../ui/controls.js';

/** @import { Lookup } from './matches.js' */
/** @import { Memory, Pair } from '../lib/types.js' */

const WEAKEST_MATCH = 50;

/**
 * `element` lets the user choose the other memories, and is false when none has the languages.
 * @param {Pair} pair
 * @param {Memory[]} memories
 * @param {() => unknown} onChange
 */
export function memorySearch(pair, memories, onChange) {
  const kept = stored(`also:${pair.memory.name}`);
  const ticks = memories
    .filter((memory) => memory.name !== pair.memory.name && holdsPair(memory.languages, pair))
    .map(({ name }) => checkbox(name, { value: name, checked: Boolean(kept.get()?.includes(name)) }));
  const ticked = () => ticks.filter(({ control }) => control.checked).map(({ control }) => control.value);
  const onchange = () => {
    kept.set(ticked());
    onChange();
  };
  const choices = box(
    'actions',
    ticks.map(({ element }) => element),
  );
  const title = h('summary', {}, t('Also look in other memories'));
  return {
    element: ticks.length > 0 && h('details', { open: ticked().length > 0, onchange }, title, choices),
    /**
     * @param {{query: string, context?: object}} fields
     * @param {AbortSignal} signal
     * @returns {Promise<Lookup>}
     */
    async lookUp(fields, signal) {
      const all = { ...fields, from: pair.from, to: pair.to, min: WEAKEST_MATCH, tags: true };
      /** @param {string[]} names */
      const ask = (names) =>
        names.length
          ? call('POST', 'v1/lookup', { ...all, memories: names }, { signal }).catch(nullIfMissing)
          : null;
      // The pair's own memory is not found until it has both languages.
      const found = (await ask([pair.memory.name, ...ticked()])) ?? (await ask(ticked()));
      return found ?? { query: fields.query, matches: [] };
    },
  };
}
