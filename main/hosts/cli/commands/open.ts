import { once } from 'node:events';
import { dirname, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { launchBrowser } from '#main/hosts/browser/launch.ts';
import { startBrowserHost } from '#main/hosts/browser/server.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { perform, type Register, wholeNumber } from '../command.ts';
import { runInElectron } from '../electron-runtime.ts';
import { DIST, type GlobalOptions, namedCatalog, type Session } from '../session.ts';

interface OpenOptions extends GlobalOptions {
  browser?: boolean;
  launch: boolean;
  port: number;
  sample?: boolean;
}

export const register: Register = (program) => {
  program
    .command('open')
    .description('open the window')
    .option('--browser', 'show it in a browser, served from this machine, and not in Electron')
    .option('--no-launch', 'start the browser host and only print its address')
    .option('--port <n>', 'the port of the browser host; 0 is any free one', wholeNumber, 0)
    .option('--sample', 'open the sample catalog; with --catalog, fill that catalog with the sample if it is new')
    .action(async (_: unknown, command: Command) => {
      const options = command.optsWithGlobals<OpenOptions>();
      if (!options.browser && options.launch) {
        const catalog = namedCatalog(options);
        const args = [...(catalog ? [`--catalog=${resolve(catalog)}`] : []), ...(options.sample ? ['--sample'] : [])];
        const outcome = await runInElectron(dirname(DIST), args);
        if ('status' in outcome) {
          process.exitCode = outcome.status;
          return;
        }
        console.error(`${outcome.reason}, so MarcDesk opens in your browser.`);
      }
      await perform(command, (session) => serve(session, options), { create: true, window: true });
    });
};

async function serve(session: Session, options: OpenOptions): Promise<undefined> {
  const { service } = session;
  const named = namedCatalog(options) !== undefined;
  // A named catalog that cannot be opened is an error here. With the default one, the window offers another.
  if (named) await session.call(options.sample ? catalogApi.fillSample : catalogApi.status, {});
  else if (options.sample) await service.openSample();
  const host = await startBrowserHost({ service, pages: join(DIST, 'renderer'), port: options.port });
  const stopped = Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal)));
  console.log(host.url);
  if (process.stderr.isTTY) console.error('MarcDesk is running at that address. Press Ctrl+C here to stop it.');
  if (options.launch)
    launchBrowser(host.url, () => console.error('No browser could be started. Open the address above.'));
  service.keepBackups();
  await stopped;
  await host.close();
  return undefined;
}
