// Translating a document. Each test has a browser profile and a memory of its own.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { downloadFrom, dropFile, useWorkbench } from './harness.js';

const PAIR = { from: 'en', to: 'de' };
const workbench = useWorkbench();
let page;

const press = (name) => page.getByRole('button', { name, exact: true }).first().click();
const see = (text, scope = page) => scope.getByText(text).first().waitFor();
const row = (index) => page.locator(`[data-segment="${index}"]`);
const editor = () => page.getByRole('textbox', { name: 'Your translation' });
const editing = (index) => row(index).locator('.editor:focus').waitFor();
const paragraphs = (...texts) => texts.map((text) => `<p>${text}</p>`).join('\n');

async function storedTargets(memory) {
  const { entries } = await workbench.server.call(
    'GET',
    `memories/${encodeURIComponent(memory)}/entries?tags=true`,
  );
  return entries.map(({ target }) => target).reverse();
}

/** Without `memory`, the server must have none. */
async function open(memory, content, name) {
  if (memory)
    await fetch(`${workbench.server.url}/v1/memories`, { method: 'POST', body: `{"name":"${memory}"}` });
  page = await workbench.open(`documents?memory=${memory}`);
  await drop(content, name);
}

async function drop(content, name = 'guide.html') {
  await dropFile(page.locator('.dropzone'), name, content);
  await page.getByLabel('Source language').fill('en');
  await page.getByLabel('Target language').fill('German');
  await press('Open');
  await editing(0);
}

async function confirm(index, text) {
  await editing(index);
  await editor().fill(text);
  await page.keyboard.press('Control+Enter');
  await see('Confirmed', row(index));
}

test('a new user translates a file: repetitions are filled, and later rows learn', async () => {
  await open('', paragraphs('Print 2 pages.', 'Print 5 pages.', 'Print 2 pages.', 'Goodbye.'));
  await see('Suggestions begin once you confirm a segment.');
  await confirm(0, 'Drucke 2 Seiten.');
  await see('Drucke 2 Seiten.', row(2));
  await see('Drucke 5 Seiten.', page.locator('.suggestion'));
  await page.keyboard.press('Control+m');
  await page.keyboard.press('Control+Enter');
  await see('2 of 4 confirmed');
  await editing(2);

  const { entries } = await workbench.server.call('GET', 'memories/My%20translations/entries');
  assert.deepEqual([entries[0].to, entries[0].target], ['de', 'Drucke 5 Seiten.']);
  assert.ok(entries[0].context.previous && entries[0].context.next);
  assert.equal(
    String(await downloadFrom(page, 'Download')),
    paragraphs('Drucke 2 Seiten.', 'Drucke 5 Seiten.', 'Drucke 2 Seiten.', 'Goodbye.'),
  );
  await see('Downloaded with 2 segments unconfirmed. 1 has no translation.');
});

test('confirming again corrects the entry, also after a reload and in a second copy', async () => {
  const html = paragraphs('Open the door.', 'Close the window.');
  await open('again', html);
  await confirm(0, 'Öffne das Tor.');
  await page.reload();
  await editing(1);
  await page.keyboard.press('Alt+ArrowUp');
  await confirm(0, 'Öffne die Tür.');
  assert.deepEqual(await storedTargets('again'), ['Öffne die Tür.']);

  await page.goto(`${workbench.server.url}/#/documents?memory=again`);
  await see('1 of 2 confirmed', page.locator('.file'));
  await drop(html);
  await see('Öffne die Tür.', editor());
  await confirm(0, 'Mach die Tür auf.');
  assert.deepEqual(await storedTargets('again'), ['Mach die Tür auf.']);
});

test('typing outlives a repetition, a replacement, a lost connection and a reload', async () => {
  await open('kept', paragraphs('Save it.', 'Save it.', 'Leave.'));
  await row(1).click();
  await editor().fill('Mein Entwurf');
  await press('Copy source');
  await press('Undo');
  await row(0).click();
  await confirm(0, 'Speichern.');
  assert.equal(await editor().textContent(), 'Mein Entwurf');

  await page.context().setOffline(true);
  await page.keyboard.press('Control+Enter');
  await see('Segment 2 is not confirmed.');
  await page.context().setOffline(false);
  await page.keyboard.type('Geh');
  await page.reload();
  await editing(2);
  assert.equal(await editor().textContent(), 'Geh');
  await see('Mein Entwurf', row(1));
  await see('1 of 3 confirmed');
});

test('a second tab follows the first', async () => {
  await open('tabs', paragraphs('One.', 'Two.'));
  const other = await page.context().newPage();
  await other.goto(page.url());
  await see('0 of 2 confirmed', other);
  await confirm(0, 'Eins.');
  await see('1 of 2 confirmed', other);
  assert.match(String(await downloadFrom(other, 'Download')), /<p>Eins\.<\/p>/);
});

test('typing that the browser refuses to keep is reported, and still downloads', async () => {
  await open('full', paragraphs('One.'));
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await editor().fill('Eins.');
  await see('The browser cannot keep your latest typing.');
  assert.equal(String(await downloadFrom(page, 'Download')), '<p>Eins.</p>');
});

test('missing tags stop a confirmation, and placed ones reach the file', async () => {
  await open('tagged', paragraphs('Press <b>OK</b> now.', 'Then <i>wait</i> here.'));
  await page.keyboard.type('Jetzt <');
  await page.keyboard.press('Control+Enter');
  await see('Missing tags:');
  for (const text of ['OK', ' drücken.']) {
    await page.keyboard.press('Control+,');
    await page.keyboard.type(text);
  }
  await page.keyboard.press('Control+Enter');
  await editing(1);
  await editor().fill('Dann warten.');
  await page.keyboard.press('Control+Enter');
  await press('Confirm anyway');
  await see('Every segment is confirmed.');
  const file = String(await downloadFrom(page, 'Download'));
  assert.match(file, /<p>Jetzt &lt;<b>OK<\/b> drücken\.<\/p>\n<p>Dann warten\./);
});

test('an empty memory finds matches in another, and saves only to itself', async () => {
  await workbench.server.call('POST', 'memories/client/entries', {
    ...PAIR,
    source: 'Sign here.',
    target: 'Hier signieren.',
  });
  await open('mine', paragraphs('Sign here.'));
  await page.getByText('Also look in other memories').click();
  await page.getByLabel('client').check();
  await see('client', page.locator('.match'));
  await row(0).getByText('Exact match', { exact: true }).waitFor();
  await editor().focus();
  await confirm(0, 'Hier unterschreiben.');
  assert.deepEqual(await storedTargets('client'), ['Hier signieren.']);
  assert.deepEqual(await storedTargets('mine'), ['Hier unterschreiben.']);
});

test('a program’s strings show their keys, and download under the target language’s name', async () => {
  await open('strings', '{"menu": {"open": "Open"}, "state": "Open"}', 'en.json');
  await see('menu.open', row(0));
  await see('state', row(1));
  const [file] = await Promise.all([page.waitForEvent('download'), press('Download')]);
  assert.equal(file.suggestedFilename(), 'de.json');
});

test('an untranslated row is no taller than a confirmed one, and warnings of one kind share a notice', async () => {
  await open('tidy', paragraphs('Print the page.', 'Print zebras under trees.', 'Leave.'));
  await confirm(0, 'Drucke die Seite.');
  await see('"trees" is not translated.');
  assert.equal(await page.locator('.notice', { hasText: 'A word is not translated' }).count(), 1);
  const [done, untouched] = await Promise.all([row(0).boundingBox(), row(2).boundingBox()]);
  assert.ok(untouched.height <= done.height);
});

test('choosing a memory keeps the languages that were typed, or makes them more exact', async () => {
  const entry = { from: 'en-US', to: 'fr', source: 'Yes.', target: 'Oui.' };
  await workbench.server.call('POST', 'memories/french/entries', entry);
  await open('typed', paragraphs('One.'));
  await page.goto(`${workbench.server.url}/#/documents?memory=typed`);
  await dropFile(page.locator('.dropzone'), 'a.txt', 'One.');
  const fields = ['Source language', 'Target language'].map((label) => page.getByLabel(label));
  await fields[0].fill('en');
  await fields[1].fill('ru');
  await page.getByRole('combobox', { name: 'Memory' }).selectOption('french');
  assert.deepEqual(await Promise.all(fields.map((field) => field.inputValue())), ['en-US', 'ru']);
});

test('of 5,000 segments only those in sight are laid out, and work resumes far down', async () => {
  await open('long', paragraphs(...Array.from({ length: 5000 }, (_, n) => `This is line ${n} of the text.`)));
  const laidOut = (index) =>
    row(index).evaluate((element) => element.checkVisibility({ contentVisibilityAuto: true }));
  assert.deepEqual([await laidOut(0), await laidOut(2500)], [true, false]);
  await row(4000).click();
  await editor().fill('Weit unten');
  await see('Draft', row(4000));
  await page.reload();
  await editing(4000);
  await page.waitForFunction(() => {
    const { top, bottom } = document.activeElement.getBoundingClientRect();
    return top > 0 && bottom < innerHeight;
  });
});
