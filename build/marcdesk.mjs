#!/usr/bin/env node
// The `marcdesk` executable. It runs the built command line, on the pinned Node if this one is too old.
import { existsSync } from 'node:fs';
import module from 'node:module';
import { join } from 'node:path';
import { NODE_IS_RECENT, pinnedNode, ROOT, run } from './pinned-node.mjs';

const cli = join(ROOT, 'dist', 'cli.cjs');
const node = NODE_IS_RECENT ? process.execPath : pinnedNode();

if (!existsSync(cli)) {
  console.error('marcdesk: it has not been built. Run "npm start" or "npm run build" in its folder.');
  process.exitCode = 1;
} else if (NODE_IS_RECENT) {
  // Compiling the bundles is most of the start-up time. The worker threads find the cache through the environment.
  const { directory } = module.enableCompileCache?.() ?? {};
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  module.createRequire(import.meta.url)(cli);
} else if (node) {
  process.exitCode = await run(node, [join(ROOT, 'build', 'marcdesk.mjs'), ...process.argv.slice(2)]);
} else {
  console.error(
    `marcdesk: Node ${process.versions.node} is too old, and the Node that comes with MarcDesk was not installed. ` +
      'Use Node 22 or later, or install again and let the package "node" run its install script.',
  );
  process.exitCode = 1;
}
