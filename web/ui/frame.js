// What surrounds every screen: the sidebar, and the bar that picks the memory and its languages.

import { apiKey, author, setAuthor } from '../lib/api.js';
import { box, h } from '../lib/dom.js';
import { languageName, locale, setLocale, t } from '../lib/i18n.js';
import { languagesOf } from '../lib/pairs.js';
import { href, redraw } from '../lib/place.js';
import { stored } from '../lib/storage.js';
import { button, field, iconButton, input, select } from './controls.js';
import { ask } from './dialog.js';
import { icon } from './icons.js';

/** @import { Memory, Pair, Session, View } from '../lib/types.js' */

const theme = stored('theme');

export function applyTheme() {
  document.documentElement.dataset.theme = theme.get() ?? '';
}

function toggleTheme() {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const next = (theme.get() ?? system) === 'dark' ? 'light' : 'dark';
  theme.set(next === system ? null : next);
  applyTheme();
}

export function localeButton() {
  const other = locale() === 'en' ? 'zh-CN' : 'en';
  const change = () => {
    setLocale(other);
    redraw();
  };
  return Object.assign(button(other === 'en' ? 'English' : '中文', change, { kind: 'quiet' }), {
    lang: other,
  });
}

/** @param {Session} session */
function showAccount(session) {
  if (session.name === null) {
    const name = input({ value: author() });
    const content = field(t('Your name'), name, t('Recorded in the history of the entries that you change.'));
    return ask(t('Account'), content, { label: t('Save'), action: () => setAuthor(name.value.trim()) });
  }
  const signOut = () => {
    apiKey.set(null);
    redraw();
  };
  const content = h('p', {}, t('You are signed in with the key “{name}”.', { name: session.name }));
  return ask(t('Account'), content, { label: t('Sign out'), action: signOut });
}

export function brand() {
  return box('brand', h('img', { src: 'assets/icon.svg', alt: '', width: 26, height: 26 }), 'Precedent');
}

/**
 * @param {{name: import('./icons.js').IconName, title: string}[]} screens
 * @param {string} current
 * @param {Session} [session]
 * @param {Pair | null} [pair]
 */
export function sidebar(screens, current, session, pair) {
  const links = screens.map(({ name, title }, index) => {
    const attributes = {
      href: href(name, pair),
      title: index < 9 ? `Alt+${index + 1}` : null,
      'aria-current': name === current ? 'page' : null,
    };
    return h('a', attributes, icon(name), title);
  });
  const preferences = box(
    'preferences',
    session && iconButton('user', t('Account'), () => showAccount(session)),
    iconButton('theme', t('Light or dark'), toggleTheme),
    localeButton(),
  );
  return h(
    'aside',
    { class: 'sidebar' },
    brand(),
    h('nav', { 'aria-label': t('Screens') }, links),
    preferences,
  );
}

/** @param {Memory} memory */
export function languageOptions(memory) {
  return languagesOf(memory).map((tag) => [tag, languageName(tag)]);
}

/**
 * @param {string} screen
 * @param {View} view
 * @param {Memory} memory
 * @param {Pair | null} pair
 */
export function pairBar(screen, { memories, params }, memory, pair) {
  const chooser = select(
    memories.map(({ name }) => [name, name]),
    memory.name,
    { name: 'memory', 'aria-label': t('Memory') },
  );
  chooser.addEventListener('change', () => (location.hash = href(screen, null, { memory: chooser.value })));
  if (!pair) return box('pair-bar', chooser);

  /** @type {(from: string, to: string) => void} */
  const go = (from, to) => {
    location.hash = href(screen, { memory, from, to }, { tab: params.get('tab'), id: params.get('id') });
  };
  const from = select(languageOptions(memory), pair.from, {
    name: 'from',
    'aria-label': t('Source language'),
  });
  const to = select(languageOptions(memory), pair.to, { name: 'to', 'aria-label': t('Target language') });
  from.addEventListener('change', () => go(from.value, from.value === pair.to ? pair.from : pair.to));
  to.addEventListener('change', () => go(to.value === pair.from ? pair.to : pair.from, to.value));
  return box(
    'pair-bar',
    chooser,
    from,
    iconButton('swap', t('Swap the languages'), () => go(pair.to, pair.from)),
    to,
  );
}
