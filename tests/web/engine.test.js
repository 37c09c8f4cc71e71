// The workbench of a server that has an outside engine.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { test } from 'node:test';
import { dropFile, launchBrowser, startServer, watchPage } from './harness.js';

test('it says where text goes, and sends a sentence only when asked to', async (context) => {
  const sent = [];
  const engine = createServer(async (request, response) => {
    sent.push((await json(request)).q);
    response.statusCode = sent.length <= 2 ? 200 : 403;
    response.end(JSON.stringify({ translatedText: '斑马在树下睡觉。' }));
  }).listen(0, '127.0.0.1');
  await once(engine, 'listening');
  const url = `http://127.0.0.1:${engine.address().port}`;
  const server = await startServer(['--engine', `libretranslate=${url}`]);
  const browser = await launchBrowser();
  context.after(async () => {
    await Promise.all([browser.close(), server.stop()]);
    engine.close();
  });
  const entry = { from: 'en', to: 'zh', source: 'Open the file.', target: '打开文件。' };
  await server.call('POST', 'memories/main/entries', entry);
  const page = await browser.newPage({ locale: 'en-US' });
  const faults = watchPage(page, server.url);
  await page.goto(`${server.url}/#/translate?memory=main&from=en&to=zh`);
  await page.getByText(`Text goes to an outside engine: libretranslate at ${url}`).waitFor();

  const source = page.getByLabel('Type or paste a sentence');
  await source.fill('The zebra sleeps under a tree.');
  const ask = page.getByRole('button', { name: 'Ask the engine' });
  await ask.waitFor();
  assert.deepEqual(sent, []);
  await ask.click();
  await page.getByText('Outside engine', { exact: true }).waitFor();
  await page.getByText('Written by the outside engine').waitFor();
  assert.deepEqual(sent, ['The zebra sleeps under a tree.']);

  await page.goto(`${server.url}/#/documents?memory=main`);
  await dropFile(page.locator('.dropzone'), 'a.txt', 'A secret plan.\n\nA public notice.');
  const earlier = sent.length;
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await ask.waitFor();
  await page.keyboard.press('Alt+ArrowDown');
  await Promise.all([page.waitForResponse(() => sent.length > earlier), ask.click()]);
  assert.deepEqual(sent.slice(earlier), ['A public notice.']);

  await page.goto(`${server.url}/#/translate?memory=main&from=en&to=zh`);
  await source.fill('The yak sleeps.');
  await source.press('Enter');
  await page.getByText('This suggestion is without the engine').waitFor();

  assert.deepEqual(faults, []);
});
