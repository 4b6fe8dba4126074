import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import sirv from 'sirv';

export function launchChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    names.map((name) => join(folder, name)),
  );
  const executablePath = process.env.CHROME_BIN ?? onPath.find(existsSync);
  if (!executablePath)
    throw new Error('No Chromium on PATH. Install one, or name it in CHROME_BIN.');

  return chromium.launch({ executablePath, args: ['--disable-quic'] });
}

/** Serves a built app on loopback. */
export async function serve(folder) {
  const server = createServer(sirv(folder, { single: true })).listen(0, '127.0.0.1');
  await once(server, 'listening');
  server.unref();
  return `http://127.0.0.1:${server.address().port}`;
}

/** Opens a page, and collects its console errors and warnings. */
export async function openPage(browser, url, options) {
  const page = await browser.newPage(options);
  const problems = [];
  page.on(
    'console',
    (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()),
  );
  page.on('pageerror', (error) => problems.push(String(error)));
  await page.goto(url);
  return { page, problems };
}
