import { once } from 'node:events';
import { join } from 'node:path';
import type { Command } from 'commander';
import { startBrowserHost } from '#main/hosts/browser/server.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { perform, type Register, wholeNumber } from '../command.ts';
import { DIST } from '../session.ts';

export const register: Register = (program) => {
  program
    .command('open')
    .description('open the window')
    .option('--browser', 'show it in a browser, served from this machine, and not in Electron')
    .option('--no-launch', 'only print the address')
    .option('--port <n>', 'the port of the browser host (default: any free one)', wholeNumber, 0)
    .action(({ port }: { port: number }, command: Command) =>
      perform(
        command,
        async (session) => {
          await session.call(catalogApi.status, {});
          const host = await startBrowserHost({ service: session.service, pages: join(DIST, 'renderer'), port });
          console.log(host.url);
          await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
          await host.close();
          return undefined;
        },
        { create: true },
      ),
    );
};
