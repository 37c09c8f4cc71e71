import { stored } from './storage.js';
import { chinese } from './zh.js';
import { chineseFailures, chinesePhrases } from './zh_server.js';

const choice = stored('locale');

/** The language of the interface. */
export function locale() {
  return (choice.get() ?? navigator.language).startsWith('zh') ? 'zh-CN' : 'en';
}

/** @param {string} tag */
export function setLocale(tag) {
  choice.set(tag);
}

/**
 * English text in the language of the interface, with each {name} filled in. In "entry|entries", the value
 * `count` picks the English singular or plural.
 * @param {string} english
 * @param {Record<string, string | number>} [values]
 */
export function t(english, values = {}) {
  const forms = ((locale() === 'en' ? undefined : chinese[english]) ?? english).split('|');
  const text = forms[values.count === 1 ? 0 : forms.length - 1];
  return text.replace(/\{(\w+)\}/g, (whole, name) => {
    const value = values[name] ?? whole;
    return typeof value === 'number' ? number(value) : value;
  });
}

/**
 * The server's messages are in English, so in Chinese the kind of failure is said first.
 * @param {{code: string, message: string}} error
 */
export function serverMessage({ code, message }) {
  return locale() === 'en' ? message : `${chineseFailures[code] ?? chineseFailures.internal}：${message}`;
}

/** @type {Record<string, string>} The stages whose names are not a translator's words. */
const PLAIN_STAGES = {
  'Aligning chunks': 'Aligning phrases',
  'Collecting chunks': 'Collecting phrases',
  'Finding semantic units': 'Finding patterns',
};

/**
 * One of the server's set phrases, such as the stage of a job. An unknown one stays in English.
 * @param {string} english
 */
export function serverPhrase(english) {
  if (locale() === 'en') return PLAIN_STAGES[english] ?? english;
  const [digits = ''] = english.match(/\d+/) ?? [];
  return chinesePhrases[english.replace(/\d+/, '{number}')]?.replace('{number}', digits) ?? english;
}

/** @param {number} value */
export function number(value) {
  return value.toLocaleString(locale());
}

/**
 * @param {number} value
 * @param {number} digits After the point.
 */
export function decimal(value, digits) {
  return value.toLocaleString(locale(), { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** @param {number} share From 0 to 1. */
export function percent(share) {
  return `${Math.round(share * 100)}%`;
}

/** @param {string | null | undefined} timestamp */
export function when(timestamp) {
  if (!timestamp) return '';
  return new Date(timestamp).toLocaleString(locale(), { dateStyle: 'medium', timeStyle: 'short' });
}

/** @param {string} tag */
export function languageName(tag) {
  try {
    const style = /** @type {const} */ ({ type: 'language', languageDisplay: 'standard' });
    return new Intl.DisplayNames(locale(), style).of(tag) ?? tag;
  } catch {
    return tag;
  }
}

const RIGHT_TO_LEFT_SCRIPTS = ['Adlm', 'Arab', 'Hebr', 'Mand', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa'];

/**
 * The direction of a language's script. The first letter of a text cannot tell it: an Arabic sentence may
 * begin with a product's name.
 * @param {string} tag
 */
export function direction(tag) {
  try {
    const script = new Intl.Locale(tag).maximize().script;
    if (!script) return 'auto';
    return RIGHT_TO_LEFT_SCRIPTS.includes(script) ? 'rtl' : 'ltr';
  } catch {
    return 'auto';
  }
}
