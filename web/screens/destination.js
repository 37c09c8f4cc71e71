// The fields that name a memory and two languages, for work that may begin before the memory exists.

import { may } from '../lib/api.js';
import { box, h } from '../lib/dom.js';
import { languageName, t } from '../lib/i18n.js';
import { chooseMemory, choosePair } from '../lib/pairs.js';
import { field, input, select } from '../ui/controls.js';

/** @import { Pair, View } from '../lib/types.js' */
/** @typedef {{memory: string, from: string, to: string}} Destination */

const COMMON_LANGUAGES =
  'ar bg ca cs da de el en es et fa fi fr he hi hr hu id it ja ko lt lv nb nl pl pt pt-BR ro ru sk sl sr sv th tr uk vi zh zh-TW';

/**
 * The tag for what was typed: a tag, or the name of a common language.
 * @param {string} typed
 */
function languageTag(typed) {
  const text = typed.trim().replaceAll('_', '-');
  const named = COMMON_LANGUAGES.split(' ').find(
    (tag) => languageName(tag).toLowerCase() === text.toLowerCase(),
  );
  if (named) return named;
  if (/^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(text)) return text.replace(/^\w+/, (code) => code.toLowerCase());
  throw new Error(t('“{text}” is not a language code. Give one such as en or pt-BR.', { text: typed }));
}

/** @param {View} view */
export function destinationFields({ session, memories, params }) {
  const chooser = select(
    [
      ...memories.map(({ name }) => [name, name]),
      ...(may(session, 'write') ? [['', t('A new memory')]] : []),
    ],
    chooseMemory(memories, params)?.name,
  );
  const name = input({ maxlength: 100, value: memories.length ? '' : t('My translations') });
  const nameField = field(t('Name of the new memory'), name);
  const [from, to] = ['en', 'de'].map((code) =>
    input({ required: true, list: 'languages', placeholder: t('Such as {code}', { code }) }),
  );
  const options = COMMON_LANGUAGES.split(' ').map((tag) => h('option', { value: tag }, languageName(tag)));
  const typed = new Set();
  for (const control of [from, to]) control.addEventListener('input', () => typed.add(control));
  /**
   * A memory's language may make the user's more exact, as en-US does en, but never replaces it.
   * @type {(control: HTMLInputElement, tag: string) => void}
   */
  const propose = (control, tag) => {
    if (!typed.has(control) || !control.value || tag.startsWith(`${control.value}-`)) control.value = tag;
  };
  /** @param {URLSearchParams} [wanted] */
  const follow = (wanted) => {
    const memory = memories.find((one) => one.name === chooser.value);
    const pair = memory && choosePair(memory, wanted);
    nameField.hidden = Boolean(memory);
    name.required = !memory;
    if (!pair) return;
    propose(from, pair.from);
    propose(to, pair.to);
  };
  chooser.addEventListener('change', () => follow());
  follow(params);
  return {
    element: box(
      'stack',
      box('columns', field(t('Source language'), from), field(t('Target language'), to)),
      box('columns', memories.length > 0 && field(t('Memory'), chooser), nameField),
      h('datalist', { id: 'languages' }, options),
    ),
    /** @returns {Destination} */
    value() {
      const memory = chooser.value || name.value.trim();
      const chosen = { memory, from: languageTag(from.value), to: languageTag(to.value) };
      if (!memory || memory.includes(',')) throw new Error(t('Give the memory a name, without a comma.'));
      if (chosen.from === chosen.to) throw new Error(t('Choose two different languages.'));
      return chosen;
    },
  };
}

/**
 * A memory that does not exist yet stands as an empty one: the first write makes it.
 * @param {Destination} destination
 * @param {View} view
 * @returns {Pair}
 */
export function pairFor({ memory: name, from, to }, { session, memories }) {
  const empty = { name, entries: 0, languages: {}, terms: 0, term_languages: {}, penalty: 0 };
  return {
    memory: memories.find((one) => one.name === name) ?? { ...empty, right: session.right },
    from,
    to,
  };
}

/** @param {Destination} destination */
export function describeDestination({ memory, from, to }) {
  return `${languageName(from)} → ${languageName(to)} · ${memory}`;
}
