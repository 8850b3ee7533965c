import { type Command, Option } from 'commander';
import { OUTPUT_FORMATS, type OutputFormat, type ReadOptions, type WriteOptions } from '#shared/exchange/options.ts';

/** Adds the flags of every command that reads record files. */
export function withReadFlags(command: Command): Command {
  return command.option('--input-encoding <name>', 'the encoding of the input (default: detected)');
}

export function readOptionsOf(command: Command): ReadOptions {
  return { encoding: command.opts<{ inputEncoding?: string }>().inputEncoding };
}

/** Adds the flags of every command that writes a record file. The path is the command's `output` option. */
export function withWriteFlags(command: Command): Command {
  return command
    .addOption(new Option('--to <format>', 'the format to write').choices(OUTPUT_FORMATS).makeOptionMandatory())
    .option('-o, --output <file>', 'the file to write (default: standard output)')
    .addOption(new Option('--encoding <name>', 'the encoding to write').choices(['utf8', 'marc8']).default('utf8'));
}

export function writeOptionsOf(command: Command): WriteOptions {
  const { to, encoding } = command.opts<{ to: OutputFormat; encoding: WriteOptions['encoding'] }>();
  return { format: to, encoding };
}
