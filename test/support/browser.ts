import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { launchBrowser } from './chromium.ts';
import { ROOT } from './program.ts';

/** Starts the browser host of a `program()` and shows its window. An error in the page fails the test. */
export async function openWindow(desk, { args = [], colorScheme = 'light', shows = undefined } = {}) {
  const [host, browser] = await Promise.all([desk.serve(...args), launchBrowser()]);
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, colorScheme, locale: 'en-US' });
  page.setDefaultTimeout(30_000);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => message.text().includes('Content Security Policy') && errors.push(message.text()));
  onTestFinished(async ({ task }) => {
    if (task.result?.state === 'fail' && !page.isClosed()) await screenshot(page, `failed ${task.name}`);
    await browser.close();
    expect(errors).toEqual([]);
  });
  await page.goto(host.url);
  await (shows ? page.getByText(shows) : page.getByRole('navigation', { name: 'Sections' })).waitFor();
  return {
    page,
    host,
    /** Ends the window and its host. SIGKILL is a crash. */
    async quit(signal = 'SIGTERM') {
      if (signal === 'SIGKILL') await host.stop(signal);
      await browser.close();
      await host.stop(signal);
    },
  };
}

export function goTo(page, section) {
  return page.getByRole('navigation', { name: 'Sections' }).getByRole('button', { name: section }).click();
}

/** Answers the file dialog that a click opens. */
export async function chooseFiles(page, button, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
  await chooser.setFiles(files);
}

/** The path of the file that a click downloads. */
export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
  return file.path();
}

/** Saves a picture in test-results/. */
export async function screenshot(page, name) {
  mkdirSync(join(ROOT, 'test-results'), { recursive: true });
  await page.screenshot({
    path: join(ROOT, 'test-results', `${name.replace(/\W+/g, '-')}.png`),
    animations: 'disabled',
  });
}

/** What axe finds serious or critical in the window as it stands. */
export async function accessibilityFaults(page) {
  await page.evaluate(createRequire(import.meta.url)('axe-core').source);
  await page.evaluate(() =>
    Promise.allSettled(
      document
        .getAnimations()
        .flatMap((each) => (each.effect.getTiming().iterations === Infinity ? [] : each.finished)),
    ),
  );
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)} ${node.any[0]?.message ?? ''}`));
}
