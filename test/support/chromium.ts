import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

/** An installed Chromium, Chrome or Edge, or else the Linux build that comes as an npm package. */
export async function launchBrowser() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.MARCDESK_TEST_BROWSER ?? onPath.find(existsSync);
  for (const choice of [
    ...(executablePath ? [{ executablePath }] : []),
    { channel: 'chrome' },
    { channel: 'msedge' },
  ]) {
    const browser = await chromium.launch({ ...choice, args: FLAGS }).catch(() => undefined);
    if (browser) return browser;
  }
  if (process.platform !== 'linux') throw new Error('The window tests need Chrome, Edge or Chromium to be installed.');
  // The package has its own copy of NSS, which it unpacks only where it believes itself to be on AWS Lambda.
  const folders = ['/usr/lib', '/usr/lib64', '/usr/lib/x86_64-linux-gnu'];
  if (!folders.some((folder) => existsSync(join(folder, 'libnss3.so'))))
    process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs22.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  return chromium.launch({ executablePath: await packaged.executablePath(), args: FLAGS });
}

/** Runs once before the window tests, so that two of them never unpack the packaged browser at the same time. */
export async function setup() {
  // With no browser, each window test says so itself, and the others still run.
  await (await launchBrowser().catch(() => undefined))?.close();
}
