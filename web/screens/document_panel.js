// What the memory offers for a document's current row. Nothing is kept from one visit to the next, so each
// row profits from all that was confirmed before.

import { callPair, nullIfMissing } from '../lib/api.js';
import { box, fill, h } from '../lib/dom.js';
import { t } from '../lib/i18n.js';
import { button, card } from '../ui/controls.js';
import { usesEngine } from '../ui/engine.js';
import { loader } from '../ui/feedback.js';
import { segment } from '../ui/segment.js';
import { memorySearch } from './lookup.js';
import { matchesCard, termsCard } from './matches.js';
import { engineFailure, methodBadges, warningNotices } from './suggestion.js';

/** @import { Translation } from './suggestion.js' */
/** @import { Pair, Segment, View } from '../lib/types.js' */

const EXACT = 100;

export class DocumentPanel {
  #suggestion = box('stack');
  #matches = box('stack tight');
  #question = { query: '', context: {} };
  #saved = Promise.resolve();
  #engineAsked = false;
  #suggested = '';
  #pair;
  #hasEngine;
  #actions;
  #search;
  #lookUp;
  #translate;

  /**
   * @param {Pair} pair
   * @param {View} view
   * @param {{use: (target: string) => void, exact: (target: string) => void}} actions `exact` is told of an
   *   exact match.
   */
  constructor(pair, { session, memories }, actions) {
    this.#pair = pair;
    this.#hasEngine = usesEngine(session, pair);
    this.#actions = actions;
    this.#lookUp = loader(this.#matches, (signal) => this.#matchCards(signal));
    this.#translate = loader(this.#suggestion, (signal) => this.#suggestionCard(signal));
    this.#search = memorySearch(pair, memories, this.#lookUp);
    this.element = box('stack tight panel', this.#suggestion, this.#matches, this.#search.element);
  }

  /**
   * @param {Segment} chosen
   * @param {Promise<void>} saved Settles when the memory has what was confirmed before.
   */
  show({ source, context }, saved) {
    this.#question = { query: source, context };
    this.#saved = saved;
    this.#engineAsked = false;
    this.#suggested = '';
    // The last row's buttons must not fill this one.
    fill(this.#suggestion);
    fill(this.#matches);
    this.#lookUp();
    this.#translate();
  }

  useSuggestion() {
    if (this.#suggested) this.#actions.use(this.#suggested);
  }

  /** @param {AbortSignal} signal */
  async #matchCards(signal) {
    await this.#saved;
    const lookup = await this.#search.lookUp(this.#question, signal);
    signal.throwIfAborted();
    const [best] = lookup.matches;
    if (best?.score >= EXACT) this.#actions.exact(best.adapted ?? best.target);
    return [termsCard(this.#pair, lookup), matchesCard(this.#pair, lookup, this.#actions.use)];
  }

  /** @param {AbortSignal} signal */
  async #suggestionCard(signal) {
    await this.#saved;
    const fields = { ...this.#question, tags: true, with_engine: this.#engineAsked };
    /** @type {Translation | null} */
    const answer = await callPair(this.#pair, 'POST', 'translate', fields, { signal }).catch(nullIfMissing);
    signal.throwIfAborted();
    if (!answer)
      return card(t('Suggestion'), box('padded muted', t('Suggestions begin once you confirm a segment.')));
    this.#suggested = answer.translation;
    const askEngine = () => {
      this.#engineAsked = true;
      return this.#translate();
    };
    const use = answer.translation && button(t('Use'), () => this.useSuggestion(), { kind: 'quiet' });
    return card(
      [h('h2', {}, t('Suggestion')), use],
      box(
        'padded stack tight suggestion',
        answer.translation
          ? [segment(answer.translation, this.#pair.to), box('actions', methodBadges(answer))]
          : box('muted', t('The memory has nothing to suggest.')),
        warningNotices(answer),
        engineFailure(answer),
        this.#hasEngine && !this.#engineAsked && box('actions', button(t('Ask the engine'), askEngine)),
      ),
    );
  }
}
