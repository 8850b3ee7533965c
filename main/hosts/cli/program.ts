import { Command, CommanderError } from 'commander';
import { describeFailure, errorCode } from '#main/catalog/faults.ts';
import manifest from '../../../package.json';
import type { Register } from './command.ts';
import { printable } from './printable.ts';

const commands = import.meta.glob<Register>('./commands/*.ts', { eager: true, import: 'register' });

async function main(): Promise<void> {
  const program = new Command('marcdesk')
    .description(manifest.description)
    .version(manifest.version)
    .option('--catalog <file>', 'the catalog (default: MARCDESK_CATALOG, or the one that the window opens)')
    .option('--json', 'print the result as one JSON object')
    .configureHelp({ showGlobalOptions: true, sortSubcommands: true })
    .exitOverride();
  for (const register of Object.values(commands)) register(program);
  try {
    await program.parseAsync(process.argv, { from: 'node' });
  } catch (error) {
    if (error instanceof CommanderError) {
      // Commander has already printed the help or the complaint.
      process.exitCode = error.exitCode === 0 ? 0 : 2;
    } else if (errorCode(error) !== 'EPIPE') {
      const { code, message } = describeFailure(error);
      console.error(`marcdesk: ${printable(message)}`);
      process.exitCode = code === 'usage' ? 2 : 1;
    }
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => {
  if (errorCode(error) === 'EPIPE') return;
  console.error(`marcdesk: ${describeFailure(error).message}`);
  process.exitCode = 1;
});
void main();
