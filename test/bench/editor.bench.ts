import { spawn } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { toMnemonic } from '#shared/exchange/mnemonic.ts';
import { marcText, openInEditor } from '#test/support/editor.ts';
import { bib } from '#test/support/records.ts';
import { duration } from './bench.ts';

const TYPED = 'the quick brown fox jumps over the lazy dog ';
const SIZES = { Short: 20, Long: 500 };

function recordOf(title, size) {
  const fields = Array.from({ length: size - 4 }, (_, at) =>
    at < size / 2 ? `650 _0 $aTopic ${at}$xHistory.` : `700 1_ $aLee ${at}, Ana,$d1950-$eauthor.`,
  );
  return bib(title, `245 00 $a${title}.`, ...fields).record;
}

/** The processor time that the page spends on a key, with its checks and its draft, in a short and a long record. */
export async function run(bench) {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.MARCDESK_TEST_BROWSER ?? onPath.find(existsSync);
  if (!executablePath) return bench.report('typing in the editor', 'skipped: Chromium is not installed');
  const [file, catalog] = [bench.path('editor.mrk'), bench.path('editor.marcdesk')];
  writeFileSync(
    file,
    Object.entries(SIZES)
      .map(([title, size]) => toMnemonic(recordOf(title, size)))
      .join('\n'),
  );
  bench.cli('import', file, '--match', 'none', '--catalog', catalog);
  const args = [
    join(import.meta.dirname, '../../dist/cli.cjs'),
    'open',
    '--browser',
    '--no-launch',
    '--catalog',
    catalog,
  ];
  const host = spawn(process.execPath, args, { env: { ...process.env, MARCDESK_HOME: bench.scratch } });
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-background-networking', '--disable-component-update'],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    for await (const line of createInterface(host.stdout)) {
      const url = /http:\/\/127\.0\.0\.1:\S+/.exec(line)?.[0];
      if (url && (await page.goto(url))) break;
    }
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const busy = async () =>
      (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
    for (const view of ['MARC', 'Simple']) {
      const times = [];
      for (const title of Object.keys(SIZES)) {
        await openInEditor(page, title, view);
        await (view === 'MARC'
          ? marcText(page).getByText(title).last()
          : page.getByRole('textbox', { name: 'Title', exact: true })
        ).click();
        await page.keyboard.type(TYPED);
        const start = await busy();
        await page.keyboard.type(TYPED, { delay: 60 });
        times.push((((await busy()) - start) * 1000) / TYPED.length);
        await page.keyboard.press('Alt+W');
        await page.getByRole('button', { name: 'Discard' }).click();
      }
      bench.report(`${view} view, a key in a record of 500 fields`, duration(times[1]));
      bench.report('as a multiple of one in a record of 20', (times[1] / times[0]).toFixed(2));
    }
  } finally {
    await browser.close();
    host.kill();
  }
}
