import { author, callPair, may } from '../lib/api.js';
import { box, fill, h } from '../lib/dom.js';
import { direction, t } from '../lib/i18n.js';
import { slice } from '../lib/markup.js';
import { href, remember } from '../lib/place.js';
import { draft, stored } from '../lib/storage.js';
import { badge, button, card, checkbox, form, heading, iconButton, input, table } from '../ui/controls.js';
import { emptyState, loader, notice, toast } from '../ui/feedback.js';
import { plainSegment } from '../ui/segment.js';
import { Board } from './alignment_board.js';

/** @import { Alignment } from './alignment_board.js' */
/** @import { Pair, View } from '../lib/types.js' */

/**
 * @param {Pair} pair
 * @param {Alignment} alignment
 */
function chunkTable(pair, { source, target, chunks }) {
  const rows = chunks.map((chunk) => [
    plainSegment(slice(source.text, chunk.source), pair.from),
    plainSegment(slice(target.text, chunk.target), pair.to),
  ]);
  const headings = [
    h('div', { dir: direction(pair.from) }, t('Source')),
    h('div', { dir: direction(pair.to) }, t('Target')),
  ];
  return rows.length > 0 && card(t('Phrases'), table(headings, rows, 'texts'));
}

/** @param {Board} board */
function layerSwitches(board) {
  return Object.entries({ tree: t('Tree'), roles: t('Roles'), chunks: t('Phrases') }).map(
    ([layer, label]) => {
      const hidden = stored(`without-${layer}`);
      const { control, element } = checkbox(label, { checked: !hidden.get() });
      const apply = () => board.element.classList.toggle(`without-${layer}`, !control.checked);
      control.addEventListener('change', () => {
        hidden.set(control.checked ? null : true);
        apply();
      });
      apply();
      return element;
    },
  );
}

/**
 * @param {Pair} pair
 * @param {Alignment} alignment
 * @param {() => unknown} reload
 */
function alignmentView(pair, alignment, reload) {
  const { id, version, corrected } = alignment;
  const route = `entries/${id}/alignment`;
  const kept = draft(pair, 'links', id, version);
  const writable = may(pair.memory, 'write');
  const actions = box('actions');
  const discard = () => {
    kept.set(null);
    return reload();
  };
  const save = async () => {
    // The entry's version does not rise with its links, so a colleague's correction is looked for here.
    const latest = await callPair(pair, 'GET', route);
    if (latest.corrected && JSON.stringify(latest.links) !== JSON.stringify(alignment.links)) {
      throw new Error(t('Someone changed this entry first. Nothing was done.'));
    }
    await callPair(pair, 'PUT', route, { links: board.links(), version, author: author() });
    toast(t('Saved. Training will keep these links.'));
    await discard();
  };
  const showActions = () => {
    const unsaved = [button(t('Cancel'), discard), button(t('Save links'), save, { kind: 'primary' })];
    const reset =
      corrected &&
      writable &&
      button(t('Back to automatic links'), () => callPair(pair, 'DELETE', route).then(discard));
    fill(actions, kept.get() ? unsaved : reset);
  };
  const onChange = () => {
    kept.set(board.links());
    showActions();
  };
  const board = new Board(
    pair,
    { ...alignment, links: kept.get() ?? alignment.links },
    writable ? onChange : null,
  );
  showActions();
  const title = box(
    'actions',
    h('h2', {}, t('Entry #{id}', { id: String(id) })),
    corrected && badge(t('Corrected'), 'accent'),
  );
  const hint =
    writable && t('Press a word on each side to link or unlink them, or press a line to remove it.');
  return [
    !alignment.trained &&
      notice(
        'info',
        t('Train this memory to get word and phrase links.'),
        h('a', { class: 'button', href: href('memories') }, t('Memories')),
      ),
    card(
      [title, box('actions', layerSwitches(board))],
      box(
        'halves padded sentences',
        plainSegment(alignment.source.text, pair.from),
        plainSegment(alignment.target.text, pair.to),
      ),
      box('scroller', board.element),
      box('spread ruled board-footer', h('small', {}, hint), actions),
    ),
    chunkTable(pair, alignment),
  ];
}

/**
 * @param {Pair} pair
 * @param {View} view
 */
export function alignmentScreen(pair, { params }) {
  const region = box('stack');
  const number = input({ type: 'number', min: 1, class: 'entry-number', 'aria-label': t('Entry number') });
  /** The entries that were passed on the way to older ones. @type {number[]} */
  const newer = [];
  let id = Number(params.get('id'));

  /** @type {(before: number) => Promise<number>} */
  const entryBefore = async (before) =>
    (await callPair(pair, 'POST', 'browse', { before, limit: 1 })).entries[0]?.id ?? 0;
  const reload = loader(region, async (signal) => {
    id ||= await entryBefore(0);
    if (!id) return box('card', emptyState(t('No entries found')));
    number.value = String(id);
    back.disabled = !newer.length;
    if (region.isConnected) remember(pair, { id });
    return alignmentView(
      pair,
      await callPair(pair, 'GET', `entries/${id}/alignment`, {}, { signal }),
      reload,
    );
  });
  /** @param {number} next */
  const show = (next) => {
    id = next;
    return reload();
  };
  const advance = async () => {
    const older = await entryBefore(id);
    if (!older) return toast(t('This is the oldest entry.'));
    newer.push(id);
    return show(older);
  };
  const back = iconButton('previous', t('Back'), () => show(newer.pop() ?? id));

  reload();
  const chooser = form('actions', () => show(number.valueAsNumber), number);
  return [
    heading(
      t('Word links'),
      t('Which words translate which. Your corrections outlive training.'),
      back,
      chooser,
      iconButton('next', t('Older entry'), advance),
    ),
    region,
  ];
}
