// The wording of a unit, chunk or term: words, and the variables X1 to X4.

import { plainText } from './markup.js';

/** @import { Span } from './types.js' */

/** Stands in a wording for words that are not part of it. */
export const GAP = '…';
export const VARIABLE = /(?<![A-Za-z\\])X[1-4](?!\d)/g;

/**
 * @param {string} text
 * @param {number} index In UTF-16 units, as is `length`.
 * @param {number} length
 * @returns {Span}
 */
function spanAt(text, index, length) {
  return [Array.from(text.slice(0, index)).length, Array.from(text.slice(0, index + length)).length];
}

/**
 * @param {string} text
 * @param {RegExp} pattern
 */
export function matchSpans(text, pattern) {
  return Array.from(text.matchAll(pattern), (match) => spanAt(text, match.index, match[0].length));
}

/**
 * Where the fixed words of `form` stand in an example.
 * @param {string} markup
 * @param {string} form
 */
export function placesOf(markup, form) {
  const text = plainText(markup).toLowerCase();
  let from = 0;
  return form
    .replace(VARIABLE, GAP)
    .split(GAP)
    .flatMap((part) => {
      const words = part.trim().toLowerCase();
      const index = words ? text.indexOf(words, from) : -1;
      if (index < 0) return [];
      from = index + words.length;
      return [spanAt(text, index, words.length)];
    });
}
