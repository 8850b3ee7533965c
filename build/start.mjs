// npm start: install, build, and open the window. The arguments are those of `marcdesk open`.
import { join } from 'node:path';
import { ROOT, run } from './pinned-node.mjs';
import { prepare } from './prepare.mjs';

const args = [join(ROOT, 'build', 'marcdesk.mjs'), 'open', ...process.argv.slice(2)];
process.exitCode = await run(await prepare(), args, { cwd: process.env.INIT_CWD });
