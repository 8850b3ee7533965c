/** Starts the threads that a command will need, so that they load while the command line itself does. */
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { LARGE_IMPORT_BYTES, startSpare } from '#main/catalog/threads.ts';

function bytesOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

// The words are not parsed yet. A wrong guess costs only a little time.
const words = process.argv.slice(2);
if (
  availableParallelism() > 1 &&
  words.length > 0 &&
  !words.some((word) => /^(help|--help|-h|--version|-V)$/.test(word))
) {
  const large = words.includes('import') && words.reduce((sum, word) => sum + bytesOf(word), 0) > LARGE_IMPORT_BYTES;
  startSpare(join(__dirname, 'worker.cjs'), large ? 2 : 1);
}
