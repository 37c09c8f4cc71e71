// The main flows, in order: the first imports and trains the memory that later ones use, and the last locks
// the server.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, afterEach, before, test } from 'node:test';
import { downloadFrom, dropFile, launchBrowser, projectPath, startServer, watchPage } from './harness.js';

const PAIR = { from: 'en', to: 'zh' };
let server, browser, page, faults;

before(async () => {
  server = await startServer();
  browser = await launchBrowser();
  page = await browser.newPage({ locale: 'en-US', reducedMotion: 'reduce' });
  faults = watchPage(page, server.url);
  await page.goto(server.url);
});
afterEach(() => assert.deepEqual(faults.splice(0), []));
after(() => Promise.all([browser?.close(), server?.stop()]));

const press = (name, scope = page) => scope.getByRole('button', { name, exact: true }).first().click();
const see = (text, scope = page) => scope.getByText(text).first().waitFor();
const dialog = () => page.locator('dialog[open]');
const row = (id) => page.locator(`[data-entry="${id}"]`);
const editor = (name) => page.getByRole('textbox', { name, exact: true });

async function visit(place) {
  const old = await page.locator('main').elementHandle();
  await page.evaluate((hash) => {
    history.pushState(null, '', hash);
    window.dispatchEvent(new HashChangeEvent('hashchange'));
  }, `#/${place}`);
  await old.waitForElementState('hidden');
}

async function add(memory, source, target, fields = PAIR) {
  return (await server.call('POST', `memories/${memory}/entries`, { ...fields, source, target })).id;
}

async function storedTarget(memory, id) {
  return (await server.call('GET', `memories/${memory}/entries/${id}?tags=true`)).target;
}

async function download(name) {
  return String(await downloadFrom(page, name));
}

async function train() {
  await visit('memories');
  await press('Train', page.getByRole('region', { name: 'samples' }));
  await visit('memories'); // A redraw leaves the dialog open.
  await Promise.all([page.waitForResponse('**/train'), press('Start training')]);
  const latestJob = async () => (await server.call('GET', 'jobs')).jobs[0];
  while (['queued', 'running'].includes((await latestJob()).state)) await page.waitForTimeout(100);
  assert.equal((await latestJob()).state, 'done');
  await see(/^Trained /);
}

test('a new installation imports a dropped file after a preview, trains and exports', async () => {
  await see('Welcome to Precedent');
  await dropFile(
    page.locator('.dropzone'),
    'samples.tsv',
    readFileSync(projectPath('samples/en-zh.tsv'), 'utf8'),
  );
  await dialog().getByRole('alert').waitFor();
  await page.getByLabel('Source language').fill('en');
  await page.getByLabel('Target language').fill('zh');
  await page.keyboard.press('Tab');
  await see('打开文件。', dialog());
  assert.deepEqual((await server.call('GET', 'memories')).memories, []);
  await press('Import');
  await see('Imported into “samples”.');
  await page.keyboard.press('Escape');
  await train();
  await press('Export');
  assert.match(await download('Download'), /<seg>打开文件。<\/seg>/);
});

test('a suggestion shows its examples, and learns from a correction', async () => {
  await visit('translate?memory=samples');
  await editor('Type or paste a sentence').fill('Open the spreadsheet.');
  await see('spreadsheet', page.locator('.match ins'));
  await page.locator('.origin-item .example').first().waitFor();
  await press('Correct');
  await editor('Your translation').fill('打开电子表格。');
  await page.keyboard.press('Enter');
  await see('Stored match');
  assert.equal(await page.locator('.suggestion .segment').first().textContent(), '打开电子表格。');
});

test('a doubtful suggestion says what is wrong with it', async () => {
  await visit('translate?memory=samples');
  await editor('Type or paste a sentence').fill('Open the zebra.');
  await see('A word is not translated', page.locator('.suggestion .notice'));
  await see('"zebra" is not translated.');
});

test('a corrected link outlives training, and a colleague’s is not overwritten', async () => {
  const id = await add('samples', 'Print the blue page.', '打印蓝色页面。');
  const word = (side, text) => page.locator(`.words.${side} .word`, { hasText: text });
  await visit(`alignment?memory=samples&id=${id}`);
  await page.locator('.tree').first().waitFor();
  await word('source', 'blue').click();
  await word('target', '。').click();
  await press('Save links');
  await page.getByText('Corrected', { exact: true }).waitFor();
  await train();
  await visit(`alignment?memory=samples&id=${id}`);
  await word('source', 'blue').and(page.locator('[title*="。"]')).waitFor();

  await word('source', 'Print').click();
  await word('target', '。').click();
  await server.call('PUT', `memories/samples/entries/${id}/alignment`, {
    ...PAIR,
    version: 1,
    links: [{ source: [0, 5], target: [0, 2] }],
  });
  await press('Save links');
  await see('Someone changed this entry first');
  await press('Cancel');
});

test('the review queues are worked by keyboard', async () => {
  for (const [queue, waiting] of [
    ['glossary?memory=samples', 'candidates'],
    ['review?memory=samples&tab=units', 'proposed'],
  ]) {
    await visit(`${queue}&status=${waiting}`);
    const first = page.locator('.item').first();
    const wording = await first.locator('.segment').first().textContent();
    if (waiting === 'candidates') assert.doesNotMatch(wording, /^(the|a) /);
    await first.press('Space');
    await first.locator('.example').first().waitFor();
    await first.press('a');
    await see(`Approved: ${wording}`);
    await first.locator('.examples:not([hidden])').waitFor({ state: 'detached' });
    assert.ok(await first.evaluate((next) => next === document.activeElement));
    await visit(`${queue}&status=approved`);
    await see(wording, page.locator('main .row'));
  }
});

test('a file is analysed and comes back pre-translated', async () => {
  await visit('analysis?memory=samples');
  await dropFile(page.locator('.dropzone'), 'job.po', 'msgid "Open the file."\nmsgstr ""\n');
  await page.getByRole('img', { name: /100%: 100%/ }).waitFor();
  assert.match(await download('Download pre-translated'), /msgstr "打开文件。"/);
  await see('Filled 1 of 1');
});

test('tags are protected in an edit, and history brings back the old text', async () => {
  const id = await add('tagged', 'Press <g id="1">OK</g>', '按<g id="1">确定</g>', { ...PAIR, tags: true });
  await visit('entries?memory=tagged');
  await row(id).press('Enter');
  await page.keyboard.press('Backspace');
  await page.keyboard.type('<b>');
  await page.keyboard.press('Enter');
  await see('Tag 1 is missing');
  await press('Insert tag 1');
  await page.keyboard.press('Enter');
  await editor('Target').waitFor({ state: 'detached' });
  assert.equal(await storedTarget('tagged', id), '按<g id="1">确定&lt;b&gt;</g>');
  await row(id).press('h');
  await press('Revert');
  await see('Version 1 is back.');
  assert.equal(await storedTarget('tagged', id), '按<g id="1">确定</g>');
});

test('typing survives a failure and a reload, and an edit made meanwhile is a conflict', async () => {
  const id = await add('shared', 'Close the window.', '关闭窗口。');
  await visit('entries?memory=shared');
  await press('Edit', row(id));
  await editor('Target').fill('我的译文');
  await page.context().setOffline(true);
  await press('Save');
  await see('The server cannot be reached');
  await page.context().setOffline(false);
  await server.call('PATCH', `memories/shared/entries/${id}`, { ...PAIR, target: '她的译文', author: 'Mei' });
  await page.reload();
  await press('Save');
  await see('Mei changed this entry');
  assert.equal(await storedTarget('shared', id), '她的译文');
  await press('Save mine instead');
  await editor('Target').waitFor({ state: 'detached' });
  assert.equal(await storedTarget('shared', id), '我的译文');
});

test('find and replace within a search has a preview and an undo', async () => {
  const open = await add('bulk', 'Open the file.', '打开文档。');
  const close = await add('bulk', 'Close the file.', '关闭文档。');
  await visit('entries?memory=bulk');
  await page.getByRole('searchbox').fill('open');
  await see('Open', row(open).locator('mark'));
  await press('Find and replace');
  await dialog().getByLabel('Find', { exact: true }).fill('文档');
  await dialog().getByLabel('Replace with').fill('文件');
  await press('Preview');
  await see('文件', dialog().locator('ins'));
  assert.equal(await storedTarget('bulk', open), '打开文档。');
  await press('Change 1 entry');
  await see('打开文件。', row(open));
  assert.equal(await storedTarget('bulk', close), '关闭文档。');
  await press('Undo');
  await see('打开文档。', row(open));
});

test('what is mended leaves the clean-up list', async () => {
  const wrong = await add('dirty', 'Print 3 pages.', '打印 4 页。');
  const kept = await add('dirty', 'Undo', '撤销');
  await add('dirty', 'Undo', '取消');
  await visit('cleanup?memory=dirty&tab=numbers');
  await see('Missing: 3');
  await press('Edit', row(wrong));
  await editor('Target').fill('打印 3 页。');
  await press('Save');
  await see('Nothing found in 3 entries');
  await page.getByRole('link', { name: 'Conflicts' }).click();
  await press('Keep only this', row(kept));
  await press('Delete 1 entry');
  await see('Nothing found in 2 entries');
});

test('a finding is dismissed and brought back', async () => {
  await add('dismissed', 'Print 3 pages.', '打印 4 页。');
  await visit('cleanup?memory=dismissed&tab=numbers');
  await press('Dismiss');
  await see('Nothing found in 1 entry');
  await page.getByRole('link', { name: 'Show the dismissed findings' }).click();
  await press('List it again');
  await page.getByRole('link', { name: 'Back to the open findings' }).click();
  await see('Missing: 3');
});

test('an import is counted, exported by search, undone and purged', async () => {
  await add('imported', 'Row of an older day', '旧的一行');
  const rows = Array.from({ length: 60 }, (_, n) => `Row ${n} ${n % 2 ? 'odd' : 'even'}\t第 ${n} 行\n`);
  await fetch(`${server.url}/v1/memories/imported/import?from=en&to=zh&filename=rows.tsv`, {
    method: 'POST',
    body: rows.join(''),
  });
  while ((await server.call('GET', 'jobs')).jobs[0].state !== 'done');
  await visit('entries?memory=imported');
  await see('61 hits');
  await press('Recent changes');
  await page.getByRole('link', { name: 'Show its entries' }).click();
  await see('60 hits');
  await page.getByRole('searchbox').fill('odd');
  await see('30 hits');
  await press('Export…');
  const download = page.waitForEvent('download');
  await press('Download');
  assert.equal(readFileSync(await (await download).path(), 'utf8').match(/<\/tu>/g).length, 30);
  await press('Recent changes');
  await press('Undo', dialog().locator('.row', { hasText: 'Import of rows.tsv' }));
  await see('Removed 60 entries.');
  await visit('memories');
  await press('Purge history', page.getByRole('region', { name: 'imported' }));
  await press('Purge', dialog());
  await see('Erased 60 past versions.');
});

test("users' text stays text, and runs in its own direction", async () => {
  const markup = '<img src=x onerror=alert(1)> &amp;';
  const id = await add(encodeURIComponent('<b>?#%'), markup, 'PDF افتح ملف', {
    from: 'en',
    to: 'ar',
    author: markup,
  });
  await visit(`entries?${new URLSearchParams({ memory: '<b>?#%' })}`);
  assert.equal(await row(id).locator('[lang=en]').textContent(), markup);
  assert.equal(await row(id).locator('[lang=ar]').getAttribute('dir'), 'rtl');
  assert.equal(await page.locator('main img').count(), 0);
});

test('a memory is created, renamed and deleted', async () => {
  await visit('memories');
  await press('New memory');
  await dialog().getByLabel('Name').fill('samples');
  await press('Create');
  await dialog().getByRole('alert').waitFor();
  await dialog().getByLabel('Name').fill('draft');
  await press('Create');
  await press('Rename', page.getByRole('region', { name: 'draft' }));
  await dialog().getByLabel('Name').fill('final');
  await press('Save');
  await press('Delete', page.getByRole('region', { name: 'final' }));
  await dialog().getByRole('textbox').fill('final');
  await press('Delete', dialog());
  await page.getByRole('region', { name: 'final' }).waitFor({ state: 'detached' });
});

test('every screen fits a phone, in Chinese', async () => {
  await page.setViewportSize({ width: 360, height: 720 });
  await press('中文');
  await see('新建记忆库');
  for (const screen of [
    'memories',
    'documents',
    'translate',
    'glossary',
    'align',
    'entries',
    'alignment',
    'review',
    'cleanup',
    'analysis',
    'connect',
  ]) {
    await visit(`${screen}?memory=samples`);
    await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
    assert.equal(await page.getByRole('alert').count(), 0, screen);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, screen);
  }
  await press('English');
  await see('CAT tools');
});

test('the first key locks the server, and goes into addresses that work', async () => {
  await press('New key');
  await dialog().getByLabel('Name').fill('Ann');
  await press('Create');
  const key = await dialog().locator('code').textContent();
  await page.keyboard.press('Escape');
  await page.getByLabel('Key to put in the addresses').fill(key);
  await page.getByRole('combobox').selectOption('samples');
  const address = await page.locator('.tool', { hasText: 'Weblate' }).locator('code').textContent();
  const matches = await (await fetch(`${address}/en/zh/unit/Open%20the%20file.`)).json();
  assert.equal(matches[0].target, '打开文件。');

  await press('Account');
  await press('Sign out');
  await page.locator('input[type=password]:focus').fill('wrong');
  await press('Sign in');
  await see('The key is wrong');
  await page.getByLabel('Key', { exact: true }).fill(key);
  await press('Sign in');
  await see('CAT tools');
});
