// Details of single screens. Each test has a page and a memory of its own.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { dropFile, useWorkbench } from './harness.js';

const PAIR = { from: 'en', to: 'zh' };
const workbench = useWorkbench();
let page;

const control = (name) => page.getByRole('button', { name, exact: true }).last();
const see = (text) => page.getByText(text).first().waitFor();
const row = (id) => page.locator(`[data-entry="${id}"]`);
const focused = (locator) => locator.and(page.locator(':focus')).waitFor();

async function open(place, options = {}) {
  page = await workbench.open(place, options);
}

async function add(memory, source, target, fields = PAIR) {
  return (await workbench.server.call('POST', `memories/${memory}/entries`, { ...fields, source, target }))
    .id;
}

test('changed import options are previewed before anything is stored', async () => {
  await open('memories');
  await dropFile(page.locator('.dropzone'), 'table.tsv', 'Open the file.\t打开文件。\n');
  await see(/^table\.tsv: /);
  await page.getByLabel('Source language').fill('en');
  await page.getByLabel('Target language').fill('zh');
  await page.keyboard.press('Enter');
  await see('打开文件。');
  const { memories } = await workbench.server.call('GET', 'memories');
  assert.ok(!memories.some(({ name }) => name === 'table'));
  await control('Import').click();
  await see('Imported into “table”.');
});

test('the stage of a job and the reasons for skipping are in Chinese', async () => {
  await open('memories', { locale: 'zh-CN' });
  const progress = { stage: 'Tuning, pass 2', done: 1, total: 4 };
  await page.route('**/v1/jobs/*', async (route) => {
    const id = route.request().url().split('/').at(-1);
    await route.fulfill({ json: { id, state: 'running', progress } });
  });
  const header = 'msgid ""\nmsgstr "Language: zh\\nX-Source-Language: en\\n"\n';
  await dropFile(
    page.locator('.dropzone'),
    'a.po',
    `${header}\nmsgid "Open"\nmsgstr "打开"\n\nmsgid "Close"\nmsgstr ""\n`,
  );
  await see('正在调优，第 2 轮 25%');
  await page.unroute('**/v1/jobs/*');
  await see('未翻译 1');
});

test('a held Delete key deletes one entry', async () => {
  const kept = await add('held', 'One', '一');
  const deleted = await add('held', 'Two', '二');
  await open('entries?memory=held');
  await row(deleted).focus();
  await page.keyboard.down('Delete');
  await focused(row(kept));
  await page.keyboard.down('Delete');
  assert.equal(await page.locator('button[aria-busy=true]').count(), 0);
  assert.equal((await workbench.server.call('GET', 'memories/held')).entries, 1);
});

test('the keyboard leads into a list of terms, and approves one', async () => {
  const term = { ...PAIR, source: 'file', target: '文件', properties: { status: 'proposed' } };
  const { id } = await workbench.server.call('POST', 'memories/glossary/terms', term);
  await open('glossary?memory=glossary&status=proposed');
  await row(id).waitFor();
  await page.keyboard.press('j');
  await focused(row(id));
  await page.keyboard.press('/');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('a');
  await see('No terms here');
  assert.equal(
    (await workbench.server.call('GET', `memories/glossary/terms/${id}`)).properties.status,
    'approved',
  );
});

test('a list of the bar keeps the focus while arrow keys change it', async () => {
  await add('bar-1', 'One', '一');
  const id = await add('bar-2', 'Two', '二');
  await open('entries?memory=bar-1');
  const chooser = page.getByLabel('Memory', { exact: true });
  await chooser.press('ArrowDown');
  await row(id).waitFor();
  await focused(chooser);
});

test('Translate isolates a marked placeholder, advises training, and leaves a correction on Escape', async () => {
  await add('arabic', 'Open the file %s now.', 'افتح الملف %s الآن.', { from: 'en', to: 'ar' });
  await open('translate?memory=arabic');
  const [source, target] = ['Type or paste a sentence', 'Your translation'].map((name) =>
    page.getByRole('textbox', { name }),
  );
  await source.fill('Open the file %s now.');
  assert.equal(await page.locator('.suggestion mark bdi').textContent(), '%s');
  await see('Until this direction is trained');
  await source.press('Enter');
  await focused(target);
  await target.fill('افتح');
  await target.press('Escape');
  await focused(source);
  assert.equal(await target.textContent(), 'افتح');
});

test('conflicting targets show where they differ', async () => {
  await add('rivals', 'Open the file.', 'Ouvrez le fichier.', { from: 'en', to: 'fr' });
  await add('rivals', 'Open the file.', 'Ouvrez le document.', { from: 'en', to: 'fr' });
  await open('cleanup?memory=rivals&tab=conflict');
  await page.locator('.group').waitFor();
  assert.deepEqual(await page.locator('.group mark').allTextContents(), ['fichier', 'document']);
});

test('an alignment shows its sentences whole, and a hidden layer stays hidden', async () => {
  await add('layers', 'Close the window.', '关闭窗口。');
  await add('layers', 'Open the file.', '打开文件。');
  await open('alignment?memory=layers');
  await page.getByLabel('Phrases').uncheck();
  await control('Older entry').click();
  await page.locator('.sentences', { hasText: 'Close the window.' }).waitFor();
  assert.equal(await page.getByLabel('Phrases').isChecked(), false);
  assert.equal(await page.locator('.board.without-chunks').count(), 1);
});

test('a date filter means the day that the list shows', async () => {
  const id = await add('dated', 'One', '一');
  const made = new Date((await workbench.server.call('GET', `memories/dated/entries/${id}`)).created_at);
  // A zone in which it is another day than in UTC.
  const timeZone = made.getUTCHours() < 11 ? 'Pacific/Pago_Pago' : 'Pacific/Kiritimati';
  const day = made.toLocaleDateString('sv', { timeZone });
  await open(`entries?memory=dated&since=${day}&until=${day}`, { timezoneId: timeZone });
  await row(id).waitFor();
});

test('a review queue turns back when its last page empties', async () => {
  await add('queue', 'One', '一');
  for (let n = 0; n < 26; n++) {
    const chunk = { ...PAIR, source: `page ${n}`, target: `第 ${n} 页`, status: 'approved' };
    await workbench.server.call('POST', 'memories/queue/chunks', chunk);
  }
  await open('review?memory=queue&tab=chunks&status=approved');
  await control('Next page').click();
  await see('26–26 of 26');
  await control('Reject').click();
  await see('1–25 of 25');
});
