// A real server on an empty store, and the Chromium on PATH (or named by CHROMIUM) to look at it with.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { after, afterEach, before } from 'node:test';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

/** @import { Page } from 'playwright-core' */

const PATIENCE_MILLISECONDS = 30_000;
const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** @param {string} relative */
export function projectPath(relative) {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

export function launchBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const executablePath =
    process.env.CHROMIUM ?? folders.map((folder) => join(folder, 'chromium')).find(existsSync);
  assert.ok(executablePath, 'The browser tests need chromium on PATH, or its path in CHROMIUM.');
  return chromium.launch({ executablePath, args: OFFLINE_FLAGS });
}

export async function startServer(flags = []) {
  const folder = mkdtempSync(join(tmpdir(), 'precedent-browser-'));
  const options = ['--data', folder, '--listen', '127.0.0.1:0', '--tcp', '127.0.0.1:0', '--json'];
  const env = { ...process.env, PRECEDENT_DB: undefined };
  const child = spawn(projectPath('build/precedent'), ['serve', ...options, ...flags], {
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  const ended = once(child, 'close');
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), ended]);
  assert.equal(typeof line, 'string', `The server did not start: ${log}`);
  const url = JSON.parse(line).http;
  return {
    url,
    /** @type {(method: string, path: string, body?: object) => Promise<any>} */
    async call(method, path, body) {
      const response = await fetch(`${url}/v1/${path}`, { method, body: JSON.stringify(body) });
      const text = await response.text();
      assert.ok(response.ok, text);
      return text && JSON.parse(text);
    },
    async stop() {
      child.kill();
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/**
 * Collects what must never happen in a page: an uncaught error, a breach of the content security policy, or
 * a request to another server.
 * @param {Page} page
 * @param {string} url
 */
export function watchPage(page, url) {
  /** @type {string[]} */
  const faults = [];
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on(
    'console',
    (message) => /Content Security Policy|Trusted/.test(message.text()) && faults.push(message.text()),
  );
  page.on('request', (request) => request.url().includes(url) || faults.push(request.url()));
  return faults;
}

/** A server and a browser for one file's tests. Each test opens a page of its own, which must have no fault. */
export function useWorkbench() {
  let browser, page, faults;
  const workbench = {
    async open(place, options = {}) {
      const context = await browser.newContext({ locale: 'en-US', reducedMotion: 'reduce', ...options });
      page = await context.newPage();
      faults = watchPage(page, workbench.server.url);
      await page.goto(`${workbench.server.url}/#/${place}`);
      return page;
    },
  };
  before(async () => {
    workbench.server = await startServer();
    browser = await launchBrowser();
  });
  afterEach(async () => {
    await page.context().close();
    assert.deepEqual(faults, []);
  });
  after(() => Promise.all([browser?.close(), workbench.server?.stop()]));
  return workbench;
}

/**
 * Drops a file on an element, as from a file manager.
 * @param {import('playwright-core').Locator} target
 * @param {string} name
 * @param {string} content
 */
export function dropFile(target, name, content) {
  return target.evaluate(
    (element, file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([file.content], file.name));
      element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    { name, content },
  );
}

/**
 * Presses a button, and gives the bytes that it downloads.
 * @param {Page} page
 * @param {string} name
 */
export async function downloadFrom(page, name) {
  const pressed = page.getByRole('button', { name, exact: true }).first().click();
  const [file] = await Promise.all([page.waitForEvent('download'), pressed]);
  return readFileSync(await file.path());
}
