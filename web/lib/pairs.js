import { stored } from './storage.js';

/** @import { Entry, Memory, Pair } from './types.js' */

const lastMemory = stored('memory');

/** @param {string} tag */
function primary(tag) {
  return tag.split('-')[0];
}

/**
 * Whether two tags name the same language, one perhaps less exactly.
 * @param {string} a
 * @param {string} b
 */
export function sameLanguage(a, b) {
  return a === b || a === primary(b) || b === primary(a);
}

/**
 * @param {Record<string, number>} languages Those of a memory's entries, or of its terms.
 * @param {Pair} pair
 */
export function holdsPair(languages, { from, to }) {
  return [from, to].every((tag) => Object.keys(languages).some((held) => sameLanguage(tag, held)));
}

/**
 * The languages of a memory's entries or, when it has none, of its terms. English, as the usual source, comes
 * first, and then the commonest.
 * @param {Memory} memory
 */
export function languagesOf(memory) {
  const counts = memory.entries ? memory.languages : memory.term_languages;

  const english = (/** @type {string} */ tag) => Number(primary(tag) === 'en');
  return Object.keys(counts).sort((a, b) => english(b) - english(a) || counts[b] - counts[a]);
}

/**
 * The memory that `params` names, or else the one used last, or else the first with entries.
 * @param {Memory[]} memories
 * @param {URLSearchParams} params
 */
export function chooseMemory(memories, params) {
  const name = params.get('memory') ?? lastMemory.get();
  const memory =
    memories.find((one) => one.name === name) ?? memories.find((one) => one.entries) ?? memories.at(0);
  lastMemory.set(memory?.name ?? null);
  return memory;
}

/**
 * The direction that `params` names, or else the one last used with this memory. Null without two languages.
 * @param {Memory} memory
 * @param {URLSearchParams} [params]
 * @returns {Pair | null}
 */
export function choosePair(memory, params) {
  const last = stored(`direction:${memory.name}`);
  /** @type {(wanted: string | undefined, among: string[]) => string | undefined} */
  const pick = (wanted = '', among) =>
    among.find((tag) => tag === wanted) ?? among.find((tag) => sameLanguage(tag, wanted)) ?? among[0];
  const languages = languagesOf(memory);
  const from = pick(params?.get('from') ?? last.get()?.from, languages);
  const to = pick(
    params?.get('to') ?? last.get()?.to,
    languages.filter((tag) => from && !sameLanguage(tag, from)),
  );
  if (!from || !to) return null;
  if (params?.has('from')) last.set({ from, to });
  return { memory, from, to };
}

/**
 * @param {Entry} entry
 * @param {string} language
 */
export function variantsIn(entry, language) {
  const exact = entry.variants.filter((variant) => variant.language === language);
  return exact.length ? exact : entry.variants.filter((variant) => sameLanguage(variant.language, language));
}
