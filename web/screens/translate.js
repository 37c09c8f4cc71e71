import { author, callPair, may } from '../lib/api.js';
import { box, debounce, fill, h } from '../lib/dom.js';
import { languageName, t } from '../lib/i18n.js';
import { plainText } from '../lib/markup.js';
import { href } from '../lib/place.js';
import { draft } from '../lib/storage.js';
import { button, copyButton, form, heading } from '../ui/controls.js';
import { SegmentEditor } from '../ui/editor.js';
import { engineNotice, usesEngine } from '../ui/engine.js';
import { loader, notice, toast } from '../ui/feedback.js';
import { segment } from '../ui/segment.js';
import { memorySearch } from './lookup.js';
import { matchesCard, termsCard } from './matches.js';
import { engineFailure, explainedAnswer, methodBadges, warningBadges, warningNotices } from './suggestion.js';

/** @import { Lookup } from './matches.js' */
/** @import { Answer, Translation } from './suggestion.js' */
/** @import { Pair, Row, View } from '../lib/types.js' */

const TYPING_PAUSE_MILLISECONDS = 300;

/**
 * Stores a translation. An entry with this very source is corrected, rather than given a rival.
 * @param {Pair} pair
 * @param {Lookup} seen What the translator was shown.
 * @param {string} target
 */
async function store(pair, { query, matches }, target) {
  const exact = matches.find(
    ({ memory, penalties }) =>
      memory === pair.memory.name && penalties.every(({ reason }) => reason === 'memory'),
  );
  const fields = { target, tags: true, author: author() };
  if (!exact) return callPair(pair, 'POST', 'entries', { ...fields, source: query });
  /** @type {Row} */
  const { version, target: stored } = await callPair(pair, 'GET', `entries/${exact.id}`, { tags: true });
  if (stored !== exact.target) throw new Error(t('Someone changed this entry first. Nothing was done.'));
  return callPair(pair, 'PATCH', `entries/${exact.id}`, { ...fields, version });
}

/** @param {Translation} answer */
function noteNotice(answer) {
  if (!answer.note) return null;
  return (
    engineFailure(answer) ??
    notice(
      'info',
      t('Until this direction is trained, a suggestion may be only the closest match.'),
      h('a', { class: 'button', href: href('memories') }, t('Memories')),
    )
  );
}

class Translator {
  #matches = box('stack');
  #terms = box('stack');
  #origins = box('stack');
  #status = box('actions');
  #suggestion = box('stack tight suggestion');
  #actions = box('actions');
  /** @type {Promise<Lookup> | null} */
  #lookup = null;
  #suggested = '';
  #suggestedFor = '';
  #correcting = false;
  /** The text for which the user has asked the engine. Half-typed sentences are not sent to it. */
  #askedFor = '';
  #hasEngine;
  #pair;
  #kept;
  #source;
  #target;
  #loaders;
  #search;

  /**
   * @param {Pair} pair
   * @param {View} view
   */
  constructor(pair, { session, memories }) {
    this.#hasEngine = usesEngine(session, pair);
    this.#search = memorySearch(pair, memories, () => this.#refresh());
    this.#pair = pair;
    this.#kept = draft(pair, 'translate');
    this.#source = new SegmentEditor(t('Type or paste a sentence'), pair.from);
    this.#target = new SegmentEditor(t('Your translation'), pair.to);
    this.#loaders = [
      loader(this.#matches, (signal) => this.#lookUp(signal)),
      loader(this.#suggestion, (signal) => this.#translate(signal)),
    ];
    const { source = '', target = null } = this.#kept.get() ?? {};
    this.#source.value = source;
    this.#source.field.dataset.autofocus = '';
    this.#source.field.addEventListener(
      'input',
      debounce(() => this.#refresh(), TYPING_PAUSE_MILLISECONDS),
    );
    for (const editor of [this.#source, this.#target])
      editor.field.addEventListener('input', () => this.#keep());
    this.#target.field.addEventListener('keydown', (event) => {
      if (event.key === 'Escape' && !event.isComposing) this.#source.focus();
    });
    this.#correct(target);
    this.#refresh();
  }

  draw() {
    /** @type {(language: string, ...more: HTMLElement[]) => HTMLElement} */
    const title = (language, ...more) => box('spread pane-title', h('h2', {}, languageName(language)), more);
    const beginCorrecting = async () => {
      await this.#askEngine();
      this.#use(this.#correcting ? this.#target.value : this.#suggested);
    };
    const source = form(
      'pane',
      beginCorrecting,
      title(this.#pair.from),
      this.#source.element,
      box('problem'),
    );
    const target = form(
      'pane',
      () => this.#save(),
      title(this.#pair.to, this.#status),
      this.#suggestion,
      this.#target.element,
      box('problem'),
      this.#actions,
    );
    return [
      box('card panes', source, target),
      this.#search.element,
      box('halves evidence', this.#matches, box('stack', this.#origins, this.#terms)),
    ];
  }

  #query() {
    return plainText(this.#source.value).trim() ? this.#source.value.trim() : '';
  }

  #keep() {
    this.#kept.set({ source: this.#source.value, target: this.#correcting ? this.#target.value : null });
  }

  #refresh() {
    return Promise.all(this.#loaders.map((load) => load()));
  }

  #askEngine() {
    this.#askedFor = this.#query();
    return this.#refresh();
  }

  /** @param {AbortSignal} signal */
  async #lookUp(signal) {
    const query = this.#query();
    this.#lookup = query ? this.#search.lookUp({ query }, signal) : null;
    const lookup = await this.#lookup;
    fill(this.#terms, lookup && termsCard(this.#pair, lookup));
    return lookup && matchesCard(this.#pair, lookup, (markup) => this.#use(markup));
  }

  /** @param {AbortSignal} signal */
  async #translate(signal) {
    const query = this.#query();
    const fields = { query, tags: true, with_engine: query === this.#askedFor };
    /** @type {Translation | null} */
    const answer = query ? await callPair(this.#pair, 'POST', 'translate', fields, { signal }) : null;
    const explained = answer?.translation ? explainedAnswer(this.#pair, query, answer) : null;
    this.#suggested = answer?.translation ?? '';
    this.#suggestedFor = query;
    fill(this.#status, answer && explained && methodBadges(answer));
    fill(this.#origins, explained?.origins);
    this.#showActions();
    if (!answer)
      return h(
        'p',
        { class: 'muted' },
        t('The suggestion appears here, with the examples that it came from.'),
      );
    return [
      explained?.text,
      ...warningNotices(answer),
      noteNotice(answer),
      this.#alternatives(answer.alternatives ?? []),
    ];
  }

  /** @param {Answer[]} answers */
  #alternatives(answers) {
    const rows = answers.map((answer) =>
      box(
        'spread',
        box('grow', segment(answer.translation, this.#pair.to), warningBadges(answer)),
        button(t('Use'), () => this.#use(answer.translation), { kind: 'quiet' }),
      ),
    );
    return (
      rows.length > 0 &&
      h(
        'details',
        {},
        h('summary', {}, t('{count} alternative|{count} alternatives', { count: rows.length })),
        rows,
      )
    );
  }

  /** @param {string | null} markup Null to put the editor away. */
  #correct(markup) {
    this.#correcting = markup !== null;
    this.#target.element.hidden = !this.#correcting;
    this.#target.value = markup ?? '';
    this.#keep();
    this.#showActions();
  }

  /** @param {string} markup */
  #use(markup) {
    this.#correct(markup);
    this.#target.focus();
  }

  #showActions() {
    const text = () => (this.#correcting ? this.#target.value : this.#suggested);
    const anything = this.#correcting || Boolean(this.#suggested);
    const save =
      may(this.#pair.memory, 'write') && anything && h('button', { class: 'primary' }, t('Save to memory'));
    const edit = this.#correcting
      ? button(t('Cancel'), () => this.#correct(null))
      : button(anything ? t('Correct') : t('Translate it yourself'), () => this.#use(text()), {
          icon: 'edit',
        });
    const mayAsk = this.#hasEngine && this.#query() !== this.#askedFor;
    const ask = mayAsk && button(t('Ask the engine'), () => this.#askEngine());
    const copy = anything && copyButton(() => plainText(text()));
    fill(this.#actions, (this.#query() || this.#correcting) && [save, edit, ask, copy]);
  }

  async #save() {
    const seen = await this.#lookup;
    if (!seen) throw new Error(t('Type or paste a sentence'));
    const answered = this.#correcting ? [seen.query] : [seen.query, this.#suggestedFor];
    if (answered.some((query) => plainText(query) !== plainText(this.#query()))) {
      throw new Error(t('The sentence has just changed. Check the new suggestion first.'));
    }
    await store(this.#pair, seen, this.#correcting ? this.#target.checkedValue() : this.#suggested).finally(
      () => this.#refresh(),
    );
    this.#correct(null);
    this.#source.focus();
    toast(t('Saved. The next suggestions will use it.'));
  }
}

/**
 * @param {Pair} pair
 * @param {View} view
 */
export function translateScreen(pair, view) {
  return [
    heading(t('Translate'), t('Try a sentence. Save your correction, and the memory learns it at once.')),
    engineNotice(view.session, pair, t('A sentence is sent when you press Enter, unless the memory has it.')),
    ...new Translator(pair, view).draw(),
  ];
}
