import { box } from '../lib/dom.js';

const ROWS_A_BLOCK = 25;

/**
 * Thousands of rows, in blocks that the browser lays out only when they are near the window. All the text is
 * in the page, so the browser's own search finds it.
 * @param {HTMLElement[]} rows
 */
export function longList(rows) {
  const blocks = Array.from({ length: Math.ceil(rows.length / ROWS_A_BLOCK) }, (_, block) =>
    box('block', rows.slice(block * ROWS_A_BLOCK, (block + 1) * ROWS_A_BLOCK)),
  );
  return box('long-list', blocks);
}

/**
 * Scrolls a row into sight. It does so again once the blocks around it have their real heights.
 * @param {HTMLElement} row
 */
export function reveal(row) {
  const scroll = () => row.contains(document.activeElement) && row.scrollIntoView({ block: 'nearest' });
  scroll();
  requestAnimationFrame(() => requestAnimationFrame(scroll));
}
