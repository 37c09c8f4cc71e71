// The parts of the workbench that need no browser.

import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { addedSpans } from '../../web/lib/diff.js';
import { translatedName } from '../../web/lib/file_names.js';
import { placesOf } from '../../web/lib/forms.js';
import { direction } from '../../web/lib/i18n.js';
import { parseMarkup, plainText, tagFaults, writeMarkup } from '../../web/lib/markup.js';
import { chinese } from '../../web/lib/zh.js';
import { chinesePhrases } from '../../web/lib/zh_server.js';
import { projectPath } from './harness.js';

/** @param {string} text */
function slots(text) {
  return [...new Set(text.match(/\{\w+\}/g))].sort();
}

test('every text of the interface has a Chinese one with the same slots, and no other has', () => {
  const folder = new URL('../../web/', import.meta.url);
  const code = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(new URL(name, folder), 'utf8'));
  const used = new Set(Array.from(code.join('').matchAll(/\bt\(\s*'([^']*)'/g), (match) => match[1]));
  assert.deepEqual(Object.keys(chinese).sort(), [...used].sort());
  for (const english of used) assert.deepEqual(slots(chinese[english]), slots(english), english);
});

test('every stage that the server reports has a Chinese name', () => {
  const folders = readdirSync(projectPath('.')).filter(
    (name) => name !== 'tests' && existsSync(projectPath(`${name}/CMakeLists.txt`)),
  );
  const code = folders.map(projectPath).flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.cpp'))
      .map((name) => readFileSync(join(folder, name), 'utf8')),
  );
  const calls = code.join('').matchAll(/\b(?:report|for_each_reported)\([^";]*"([A-Z][^"]*)"/g);
  const stages = Array.from(calls, (match) => match[1].trim());
  assert.ok(stages.includes('Aligning words'));
  assert.deepEqual(
    stages.filter((stage) => !chinesePhrases[stage]),
    [],
  );
});

test('a wording is found as whole words before it is found inside one', () => {
  assert.deepEqual(placesOf('A formatted field: Format', 'Format'), [[19, 25]]);
  assert.deepEqual(placesOf('Two files', 'file'), [[4, 8]]);
  assert.deepEqual(placesOf('打开文件。', '文件'), [[2, 4]]);
});

test('markup survives being read and written', () => {
  const markup = '<g id="a&amp;b">1 &lt; 2 <x id="2"/></g>&#13;"&#x1F600;" &amp;lt;<ex id="3"/>';
  assert.equal(plainText(markup), '1 < 2 \r"😀" &lt;');
  assert.deepEqual(parseMarkup(markup)[3], { kind: 'close', id: 'a&b' });
  assert.deepEqual(parseMarkup(writeMarkup(parseMarkup(markup))), parseMarkup(markup));
});

test('a target’s tags are missing, extra or back to front', () => {
  const faults = tagFaults(
    '<g id="1">a</g><x id="2"/><x id="3"/>',
    '<ex id="1"/>b<bx id="1"/><x id="3"/><x id="3"/><x id="4"/>',
  );
  const ids = Object.values(faults).map((tags) => tags.map(({ id }) => id));
  assert.deepEqual(ids, [['2'], ['3', '4'], ['1']]);
});

test('differences and places are counted in code points', () => {
  assert.deepEqual(addedSpans('😀 save the new file', '😀 open the file').flat(), [2, 6, 11, 15]);
  assert.deepEqual(placesOf('😀 Ann <g id="1">works</g> for us', 'X1 works for X2'), [[6, 15]]);
});

test('a translated file is named for its language, unless a program looks for it by name', () => {
  const names = {
    'guide.docx': 'guide.de.docx',
    'guide.en.md': 'guide.de.md',
    'garden.txt': 'garden.de.txt',
    'en-US.json': 'de.json',
    'strings.xml': 'strings.xml',
    'job.docx.sdlxliff': 'job.docx.sdlxliff',
    README: 'README',
  };
  for (const [name, wanted] of Object.entries(names))
    assert.equal(translatedName(name, 'en-US', 'de'), wanted);
});

test('the script gives the direction', () => {
  assert.deepEqual(['ar', 'he-IL', 'ug', 'az-Arab', 'az', 'zh'].map(direction), [
    'rtl',
    'rtl',
    'rtl',
    'rtl',
    'ltr',
    'ltr',
  ]);
});
