/** Builds dist/. With arguments, only the named parts: `npm run build -- cli worker`. */
import { join } from 'node:path';
import { build, type InlineConfig } from 'vite';

const root = join(import.meta.dirname, '..');
const common: InlineConfig = { configFile: false, logLevel: 'warn' };

/** One self-contained CommonJS file, so that Electron can unpack the worker alone. */
function program(name: string, entry: string): InlineConfig {
  return {
    ...common,
    root,
    publicDir: false,
    ssr: { noExternal: true, external: ['better-sqlite3', 'electron'] },
    json: { stringify: true },
    build: {
      ssr: entry,
      target: 'node22',
      outDir: 'dist',
      emptyOutDir: false,
      license: { fileName: `licences/${name}.md` },
      rolldownOptions: {
        // One character beyond ASCII would have each thread decode the whole file and hold it at twice the size.
        output: {
          format: 'cjs',
          entryFileNames: `${name}.cjs`,
          codeSplitting: false,
          charset: 'ascii',
          comments: { jsdoc: false },
        },
        // The PDF library looks for optional fonts with import.meta, and does without them.
        checks: { emptyImportMeta: name !== 'pdf-worker' },
      },
    },
  };
}

const parts: Record<string, InlineConfig> = {
  cli: program('cli', 'main/hosts/cli/main.ts'),
  worker: program('worker', 'main/service/worker.ts'),
  pdf: program('pdf-worker', 'main/licences/pdf-worker.ts'),
  electron: program('electron', 'main/hosts/electron/main.ts'),
  preload: program('preload', 'main/hosts/electron/preload.ts'),
  renderer: {
    ...common,
    root: join(root, 'renderer'),
    base: './',
    build: {
      outDir: join(root, 'dist/renderer'),
      emptyOutDir: true,
      license: { fileName: 'licences.md' },
      // The content security policy allows no data: fonts, and the page is served from this machine.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 4000,
      reportCompressedSize: false,
      rolldownOptions: { checks: { moduleLevelDirective: false } },
    },
  },
};

const wanted = process.argv.slice(2);
for (const [name, config] of Object.entries(parts)) {
  if (wanted.length === 0 || wanted.includes(name)) await build(config);
}
