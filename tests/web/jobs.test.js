// Quoting for a job, aligning old documents, and the glossary. Each test has a page and a memory of its own.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { downloadFrom, dropFile, useWorkbench } from './harness.js';

const PAIR = { from: 'en', to: 'de' };
const workbench = useWorkbench();
let page;

const press = (name) => page.getByRole('button', { name, exact: true }).last().click();
const see = (text, scope = page) => scope.getByText(text).first().waitFor();
const drop = (name, content) => dropFile(page.locator('.dropzone'), name, content);
const add = (memory, source, target) =>
  workbench.server.call('POST', `memories/${memory}/entries`, { ...PAIR, source, target });

async function open(place) {
  page = await workbench.open(place);
}

async function enter(label, value) {
  await page.getByLabel(label, { exact: true }).fill(value);
  await page.keyboard.press('Enter');
}

test('several files are priced together, at rates that are remembered', async () => {
  await add('quote', 'Open the red door.', 'Öffne die rote Tür.');
  const dropJob = async () => {
    await drop('known.txt', 'Open the red door.');
    await drop('new.txt', 'Zebras sleep under tall green trees.');
  };
  await open('analysis?memory=quote');
  await dropJob();
  await enter('Rate per word', '0.5');
  await enter('Currency', 'EUR');
  await see('3.60 EUR', page.locator('.figures'));
  await page.getByText('Discounts, in percent').click();
  await enter('100%', '50');
  await see('4.00 EUR', page.locator('.figures'));

  await page.reload();
  await dropJob();
  await see('4.00 EUR', page.locator('.figures'));
  await see('3.00 EUR', page.locator('.file', { hasText: 'new.txt' }));
  assert.equal((await downloadFrom(page, 'Quote as Excel')).toString('latin1', 0, 2), 'PK');
  await press('Remove');
  await see('1.00 EUR', page.locator('.figures'));
});

test('a job’s files stay for another memory, and a long list of warnings is folded', async () => {
  await add('first', 'Open the red door.', 'Öffne die rote Tür.');
  await add('second', 'Open the door.', 'Öffne die Tür.');
  await open('analysis?memory=first');
  const animals = ['zebra', 'tiger', 'horse', 'camel', 'otter', 'whale'];
  await drop('zoo.txt', animals.map((animal) => `Open the ${animal} door.`).join('\n\n'));
  await see('Words: 24');
  const before = await page.locator('.file').elementHandle();
  await page.getByLabel('Memory', { exact: true }).selectOption('second');
  await before.waitForElementState('hidden');
  await press('Download pre-translated');
  const last = page.getByText('"whale" is not translated.');
  await last.waitFor({ state: 'attached' });
  assert.equal(await last.isVisible(), false);
  await page.getByText('more warnings').click();
  await last.waitFor();
});

test('pre-translation leaves out its notes, or all but matches', async () => {
  await add('notes', 'Open the red door now.', 'Öffne jetzt die rote Tür.');
  await open('analysis?memory=notes');
  await drop('a.po', 'msgid "Open the red zebra now."\nmsgstr ""\n\nmsgid "Zebras sleep."\nmsgstr ""\n');
  const file = async () => String(await downloadFrom(page, 'Download pre-translated'));
  assert.match(await file(), /^#[. ]/m);
  await page.getByLabel('Leave out notes').check();
  await page.getByLabel('Matches only').check();
  const plain = await file();
  assert.doesNotMatch(plain, /^#[. ]/m);
  assert.match(plain, /msgstr "Öffne jetzt die rote Tür\."/);
  assert.match(plain, /"Zebras sleep\."\nmsgstr ""/);
});

test('two documents are aligned, corrected by keyboard and imported', async () => {
  const text = (line) => [11, 22, 33, 44].map(line).join('\n\n');
  await open('align');
  await drop(
    'de.txt',
    text((n) => `Das Zimmer ${n} hat ${n + 1} Fenster.`),
  );
  await drop(
    'en.txt',
    text((n) => `Room ${n} has ${n + 1} windows.`),
  );
  await page.getByLabel('The original is').selectOption({ label: 'en.txt' });
  const memory = page.getByRole('combobox', { name: 'Memory' });
  if (await memory.count()) await memory.selectOption('');
  await page.getByLabel('Name of the new memory').fill('aligned');
  await page.getByLabel('Source language').fill('en');
  await page.getByLabel('Target language').fill('de');
  await press('Align');
  await page.locator('.grid-row:focus').waitFor();
  await see('4 pairs to import');
  for (const key of ['m', 'ArrowDown', 's']) await page.keyboard.press(key);
  await see('2 pairs to import');
  await press('Undo');
  for (const key of ['ArrowDown', 'Delete']) await page.keyboard.press(key);
  await see('Dropped');
  await press('Import');
  await see('Imported into “aligned”.');
  const { entries } = await workbench.server.call('GET', 'memories/aligned/entries?from=en&to=de');
  assert.deepEqual(entries.map(({ source }) => source).sort(), [
    'Room 11 has 12 windows. Room 22 has 23 windows.',
    'Room 33 has 34 windows.',
  ]);
});

test('the glossary takes a term and a file, and its message goes with the memory', async () => {
  await add('terms', 'Open the door.', 'Öffne die Tür.');
  await add('terms-2', 'Close the door.', 'Schließe die Tür.');
  await open('glossary?memory=terms');
  await drop('terms.tsv', 'window\tFenster\n');
  await see('Fenster', page.locator('dialog'));
  await press('Import');
  await see('Imported into “terms”.');
  await page.keyboard.press('Escape');
  await see('Fenster', page.locator('main .row'));
  await press('Add a term');
  await page.getByRole('textbox', { name: 'Source' }).fill('door');
  await page.getByRole('textbox', { name: 'Target' }).fill('Tür');
  await press('Add');
  await page.locator('main .row', { hasText: 'door' }).press('r');
  await page.locator('.toast', { hasText: 'Undo' }).waitFor();
  const { entries, terms } = await workbench.server.call('GET', 'memories/terms');
  assert.deepEqual([entries, terms], [1, 2]);

  await page.getByLabel('Memory', { exact: true }).selectOption('terms-2');
  await see('No terms here');
  assert.equal(await page.locator('.toast').count(), 0);
});

test('Translate looks in a ticked memory, and does not save to it', async () => {
  await add('own', 'Open the door.', 'Öffne die Tür.');
  const { id } = await add('reference', 'Sign here.', 'Hier signieren.');
  await open('translate?memory=own');
  await page.getByRole('textbox', { name: 'Type or paste a sentence' }).fill('Sign here.');
  await page.getByText('Also look in other memories').click();
  await page.getByLabel('reference').check();
  await page.locator('.match', { hasText: 'reference' }).getByRole('button').click();
  await enter('Your translation', 'Hier unterschreiben.');
  await see('Saved.');
  assert.equal(
    (await workbench.server.call('GET', `memories/reference/entries/${id}`)).target,
    'Hier signieren.',
  );
  assert.equal((await workbench.server.call('GET', 'memories/own')).entries, 2);
});

test('near-identical sources whose translations disagree are listed until one is mended', async () => {
  await add('near', 'Delete 3 rows.', 'Lösche 3 Zeilen.');
  await add('near', 'Delete 4 rows.', 'Entferne 4 Zeilen.');
  await open('cleanup?memory=near&from=en&to=de&tab=similar');
  await see('Sources 99% alike');
  await page.locator('.row[data-entry]').last().press('Enter');
  await page.getByRole('textbox').filter({ hasText: 'Entferne' }).fill('Lösche 4 Zeilen.');
  await press('Save');
  await see('Nothing found');
});
