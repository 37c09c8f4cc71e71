// Corrections to an alignment of two documents.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { accept, joinWithNext, keptPairs, moveUp, split, toggleDropped } from '../../web/lib/groups.js';

const group = (source, target, more) => ({ source, target, ...more });

test('a split parts the last sentences, or a sentence from its translation', () => {
  assert.deepEqual(split([group([0, 1], [0, 1])], 0), [group([0], [0]), group([1], [1])]);
  assert.deepEqual(split([group([0, 1], [0])], 0), [group([0], [0]), group([1], [])]);
  assert.deepEqual(split([group([0], [0])], 0), [group([0], []), group([], [0])]);
});

test('a dropped pair keeps its score, an accepted one does not, and only whole pairs are imported', () => {
  const groups = [group([0], [0], { score: 0.4, doubtful: true }), group([1], [])];
  assert.deepEqual(keptPairs(toggleDropped(groups, 0)), []);
  assert.equal(keptPairs(toggleDropped(toggleDropped(groups, 0), 0))[0].score, 0.4);
  assert.deepEqual(keptPairs(accept(groups, 0)), [group([0], [0])]);
});

test('any three corrections keep every sentence once and in order', () => {
  const corrections = [accept, joinWithNext, moveUp('source'), moveUp('target'), split, toggleDropped];
  const check = (groups, depth) => {
    for (const side of ['source', 'target'])
      assert.deepEqual(
        groups.flatMap((one) => one[side]),
        [0, 1, 2, 3],
      );
    assert.ok(groups.every(({ source, target }) => source.length + target.length > 0));
    if (depth === 0) return;
    for (const at of groups.keys()) for (const correct of corrections) check(correct(groups, at), depth - 1);
  };
  check([group([0], [0]), group([1, 2], [1]), group([], [2]), group([3], [3])], 3);
});
