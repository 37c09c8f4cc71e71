// Starts the workbench, and draws the screen that the address names.

import { call, failedWith } from './lib/api.js';
import { box, fill, h, isTyping } from './lib/dom.js';
import { locale, t } from './lib/i18n.js';
import { hasUnkeptRows } from './lib/open_document.js';
import { chooseMemory, choosePair } from './lib/pairs.js';
import { currentPlace, href, redraw } from './lib/place.js';
import { alignScreen, hasUnimportedPairs } from './screens/align.js';
import { alignmentScreen } from './screens/alignment.js';
import { analysisScreen } from './screens/analysis.js';
import { cleanupScreen } from './screens/cleanup.js';
import { connectScreen } from './screens/connect.js';
import { documentsScreen } from './screens/documents.js';
import { entriesScreen } from './screens/entries.js';
import { glossaryScreen } from './screens/glossary.js';
import { firstSteps, memoriesScreen } from './screens/memories.js';
import { reviewScreen } from './screens/review.js';
import { signInScreen } from './screens/sign_in.js';
import { translateScreen } from './screens/translate.js';
import { button } from './ui/controls.js';
import { emptyState, messageOf, toasts } from './ui/feedback.js';
import { applyTheme, pairBar, sidebar } from './ui/frame.js';

/** @import { Children } from './lib/dom.js' */
/** @import { Memory, Pair, View } from './lib/types.js' */
/** @import { IconName } from './ui/icons.js' */

/**
 * @typedef {object} Screen
 * @property {IconName} name
 * @property {string} title
 * @property {(view: View) => Children} [draw]
 * @property {(pair: Pair, view: View) => Children} [drawPair] For one that needs a memory and two languages.
 */

/** @returns {Screen[]} */
function allScreens() {
  return [
    { name: 'memories', title: t('Memories'), draw: memoriesScreen },
    { name: 'documents', title: t('Documents'), draw: documentsScreen },
    { name: 'analysis', title: t('Analysis'), drawPair: analysisScreen },
    { name: 'translate', title: t('Translate'), drawPair: translateScreen },
    { name: 'glossary', title: t('Glossary'), drawPair: glossaryScreen },
    { name: 'entries', title: t('Entries'), drawPair: entriesScreen },
    { name: 'align', title: t('Align files'), draw: alignScreen },
    { name: 'cleanup', title: t('Clean-up'), drawPair: cleanupScreen },
    { name: 'review', title: t('Phrases'), drawPair: reviewScreen },
    { name: 'alignment', title: t('Word links'), drawPair: alignmentScreen },
    { name: 'connect', title: t('Connect'), draw: connectScreen },
  ];
}

const frame = box('frame');
let drawings = 0;
/** The screen, with its document if it has one. */
let shown = '';
let shownMemory = '';

/**
 * @param {Screen} screen
 * @param {View} view
 * @returns {{bar?: HTMLElement, memory?: Memory, pair?: Pair | null, content: Children}}
 */
function drawScreen({ name, draw, drawPair }, view) {
  if (!drawPair) return { content: draw?.(view) };
  const wanted = view.params.get('memory');
  const memory = chooseMemory(view.memories, view.params);
  if (wanted && memory?.name !== wanted) {
    const back = h('a', { class: 'button', href: href('memories') }, t('Memories'));
    return { content: emptyState(t('There is no memory “{name}”', { name: wanted }), undefined, back) };
  }
  const pair = memory && choosePair(memory, view.params);
  const bar = memory && pairBar(name, view, memory, pair ?? null);
  return { bar, memory, pair, content: pair ? drawPair(pair, view) : firstSteps(view.session, memory) };
}

async function draw() {
  const turn = ++drawings;
  const { screen: name, params } = currentPlace();
  const screens = allScreens();
  const screen = screens.find((one) => one.name === name) ?? screens[0];
  const replies = await Promise.all([call('GET', 'v1/me'), call('GET', 'v1/memories')]).catch(
    (error) => error,
  );
  if (turn !== drawings) return;
  document.documentElement.lang = locale();
  document.title = `${screen.title} · Precedent`;

  const place = `${screen.name} ${params.get('document')}`;
  if (shown !== place || replies instanceof Error) fill(toasts);
  if (failedWith(replies, 401)) {
    fill(frame, signInScreen());
    return frame.querySelector('input')?.focus();
  }

  const view =
    replies instanceof Error ? null : { session: replies[0], memories: replies[1].memories, params };
  const { bar, memory, pair, content } = view
    ? drawScreen(screen, view)
    : {
        content: emptyState(
          t('The workbench could not load'),
          messageOf(replies),
          button(t('Try again'), redraw),
        ),
      };
  if (shownMemory !== (memory?.name ?? '')) fill(toasts);
  shownMemory = memory?.name ?? '';
  const main = h('main', { class: 'stack', tabindex: -1 }, content);
  // Arrow keys change a list of the bar one step at a time, and each step draws the screen again.
  const chooser = frame.querySelector('.pair-bar select:focus-visible')?.getAttribute('name');
  fill(frame, sidebar(screens, screen.name, view?.session, pair), box('', bar, main));
  if (shown !== place) scrollTo(0, 0);
  shown = place;
  const first =
    bar?.querySelector(`select[name=${chooser}]`) ?? main.querySelector('[data-autofocus]') ?? main;
  /** @type {HTMLElement} */ (first).focus({ preventScroll: true });
}

/**
 * The first row in sight, when the key leads into the list from the search field or from no control at all.
 * @param {KeyboardEvent} event
 */
function rowToEnter({ key, target, isComposing, altKey, ctrlKey, metaKey, shiftKey }) {
  if (!(target instanceof Element) || isComposing || altKey || ctrlKey || metaKey || shiftKey)
    return undefined;
  const origins = { ArrowDown: 'body, main, input[type=search]', j: 'body, main' }[key];
  if (!origins || !target.matches(origins)) return undefined;
  const rows = /** @type {HTMLElement[]} */ ([...document.querySelectorAll('main .row[tabindex]')]);
  return rows.find((row) => row.getBoundingClientRect().top >= 0);
}

/** @param {KeyboardEvent} event */
function onShortcut(event) {
  const screen =
    event.altKey &&
    !event.ctrlKey &&
    !event.metaKey &&
    allScreens()[Number(/^Digit(\d)$/.exec(event.code)?.[1]) - 1];
  const search = document.querySelector('main input[type=search]');
  const row = rowToEnter(event);
  // On a Mac, Alt with a digit types a character, which a field must get.
  if (screen && (/\d/.test(event.key) || !isTyping(event))) location.hash = href(screen.name);
  else if (event.key === '/' && !isTyping(event) && search instanceof HTMLInputElement) search.select();
  else if (row) row.focus();
  else return;
  event.preventDefault();
}

applyTheme();
document.body.append(frame, toasts);
window.addEventListener('hashchange', (event) => {
  // Going elsewhere closes dialogs. A mere redraw(), which may come at any time, leaves them open.
  if (event.isTrusted) for (const dialog of document.querySelectorAll('dialog')) dialog.close();
  draw();
});
window.addEventListener('keydown', onShortcut);
window.addEventListener('beforeunload', (event) => {
  if (hasUnkeptRows() || hasUnimportedPairs()) event.preventDefault();
});
// A file that misses its drop zone would replace the page.
for (const type of ['dragover', 'drop']) {
  window.addEventListener(type, (event) => {
    if (/** @type {DragEvent} */ (event).dataTransfer?.types.includes('Files')) event.preventDefault();
  });
}
draw();
