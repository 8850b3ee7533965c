// Gets a clone ready to run. It needs nothing but Node 20 and npm, so it imports no package.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { NODE_IS_RECENT, pinnedNode, ROOT, run } from './pinned-node.mjs';

/**
 * Installs what is missing and builds. It ends the process if a step fails.
 * @returns {Promise<string>} the path of the pinned Node
 */
export async function prepare() {
  if (!isInstalled()) await install();
  const node = pinnedNode() ?? stop('Node 24 could not be installed from npm.');
  if ((await run(node, [join(ROOT, 'build', 'bundle.ts')], { cwd: ROOT })) !== 0) stop('The build failed.');
  return node;
}

/** @returns {boolean} whether every package that the project names is there, at the version of the lock file */
function isInstalled() {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  const names = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  const current = names.every((name) => {
    const manifest = join(ROOT, 'node_modules', name, 'package.json');
    const locked = packages[`node_modules/${name}`].version;
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === locked;
  });
  return current && pinnedNode() !== undefined;
}

/** @returns {Promise<void>} */
async function install() {
  console.error('Installing what MarcDesk needs. This takes a minute or two, once.');
  // Only `node` needs its install script. An npm that knows no allowScripts would try to compile SQLite.
  const flags = ['--include=dev', '--ignore-scripts', '--no-save', '--no-audit', '--no-fund', '--loglevel=error'];
  await npm(process.execPath, ['install', ...flags]);
  if (!pinnedNode()) await npm(process.execPath, ['rebuild', 'node', '--ignore-scripts=false', '--loglevel=error']);
  // Under an old Node, npm leaves out the native parts of the tools that ask for a newer one.
  const node = pinnedNode();
  if (node && !NODE_IS_RECENT) await npm(node, ['install', ...flags]);
}

/**
 * npm is run through its script, because on Windows its command is a batch file that needs a shell.
 * @param {string} node
 * @param {string[]} args
 * @returns {Promise<void>}
 */
async function npm(node, args) {
  const script = process.env.npm_execpath ?? stop('Run this with "npm start" or "npm test".');
  // During `npm install -g`, the environment would make this a global installation too.
  const here = ['--global=false', '--location=project', `--prefix=${ROOT}`];
  const status = await run(node, [script, ...args, ...here], { cwd: ROOT, stdio: ['ignore', 2, 2] });
  if (status !== 0) stop('npm could not install the packages; see above.');
}

/**
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  console.error(`marcdesk: ${message}`);
  process.exit(1);
}
