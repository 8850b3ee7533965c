// npm test: install, build, and run the tests. The arguments are vitest's.
import { join } from 'node:path';
import { ROOT, run } from './pinned-node.mjs';
import { prepare } from './prepare.mjs';

const args = [join(ROOT, 'node_modules', 'vitest', 'vitest.mjs'), 'run', ...process.argv.slice(2)];
process.exitCode = await run(await prepare(), args, { cwd: ROOT });
