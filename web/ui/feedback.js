// How the workbench says that something is under way, done or wrong.

import { box, fill, h } from '../lib/dom.js';
import { t } from '../lib/i18n.js';
import { icon } from './icons.js';

/** @import { Children } from '../lib/dom.js' */

const TOAST_MILLISECONDS = 6000;
const WARNINGS_SHOWN = 3;

export const toasts = h('div', { class: 'toasts', 'aria-live': 'polite' });

/** @param {unknown} error */
export function messageOf(error) {
  const text = error instanceof Error ? error.message : String(error);
  const beginsWithFileName = /^\S+\.\w/.test(text);
  return beginsWithFileName ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * @param {'error' | 'warning' | 'info' | 'success'} tone
 * @param {...Children} children
 */
export function notice(tone, ...children) {
  return h('div', { class: `notice ${tone}`, role: tone === 'error' ? 'alert' : 'status' }, ...children);
}

/**
 * The server's warnings about a file. Nothing if there are none.
 * @param {string[]} [warnings]
 */
export function warningList(warnings = []) {
  const lines = warnings.map((text) => h('p', { lang: 'en' }, text));
  const rest = lines.length > WARNINGS_SHOWN + 1 ? lines.splice(WARNINGS_SHOWN) : [];
  const title = h('summary', {}, t('{count} more warnings', { count: rest.length }));
  return (
    lines.length > 0 && notice('warning', box('', lines, rest.length > 0 && h('details', {}, title, rest)))
  );
}

/**
 * One message at a time. One that is an error, or offers an action, stays until it is closed or replaced.
 * @param {string} text
 * @param {{action?: HTMLElement, error?: boolean}} [options]
 */
export function toast(text, { action, error = false } = {}) {
  const close = h('button', { 'aria-label': t('Close'), onclick: () => element.remove() }, icon('close'));
  const element = box(error ? 'toast error' : 'toast', h('span', {}, text), action, close);
  fill(toasts, element);
  if (!action && !error) setTimeout(() => element.remove(), TOAST_MILLISECONDS);
}

/**
 * Runs `action`, and shows a failure beside `origin`: in the `.problem` slot of its dialog or form, else as a
 * toast. `origin` ignores further presses meanwhile.
 * @param {HTMLElement} origin
 * @param {() => unknown} action
 */
export async function attempt(origin, action) {
  if (origin.ariaBusy === 'true') return;
  const slot = origin.closest('form, dialog')?.querySelector(':scope > .problem');
  slot?.replaceChildren();
  origin.ariaBusy = 'true';
  try {
    await action();
  } catch (error) {
    if (slot?.isConnected) fill(slot, notice('error', messageOf(error)));
    else toast(messageOf(error), { error: true });
  } finally {
    origin.ariaBusy = null;
  }
}

/**
 * A function that fills `region` with what `render` gives. Only the latest call shows; the old content stays
 * until then, and a failure offers another try.
 * @param {HTMLElement} region
 * @param {(signal: AbortSignal) => Promise<Children>} render
 */
export function loader(region, render) {
  let controller = new AbortController();
  return async function load() {
    controller.abort();
    const { signal } = (controller = new AbortController());
    region.ariaBusy = 'true';
    const content = await render(signal).catch((error) =>
      notice('error', h('span', {}, messageOf(error)), h('button', { onclick: load }, t('Try again'))),
    );
    if (signal.aborted) return;
    region.ariaBusy = null;
    // Whoever works down a list by keyboard keeps their place in it.
    const rows = () => /** @type {HTMLElement[]} */ ([...region.querySelectorAll('.row[tabindex]')]);
    const place = rows().findIndex((row) => row.contains(document.activeElement));
    fill(region, content);
    if (place >= 0) (rows()[place] ?? rows().at(-1))?.focus({ preventScroll: true });
  };
}

/**
 * What stands in place of an empty list.
 * @param {string} title
 * @param {string} [advice]
 * @param {...Children} actions
 */
export function emptyState(title, advice, ...actions) {
  return box('empty', h('h3', {}, title), advice && h('p', {}, advice), box('actions', ...actions));
}
