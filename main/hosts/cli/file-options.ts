import { readFileSync, statSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { fileFailure } from '#main/catalog/faults.ts';
import { exchangeApi, type Source } from '#shared/api/exchange.ts';
import { Failure } from '#shared/api/failure.ts';
import {
  OUTPUT_FORMATS,
  type OutputFormat,
  type ReadOptions,
  sheetOptionsInput,
  type WriteOptions,
} from '#shared/exchange/options.ts';
import { wholeNumber } from './command.ts';
import type { Session } from './session.ts';

const LARGEST_MAPPING = 2 ** 20;

interface ReadFlags {
  inputEncoding?: string;
  inputSchema?: ReadOptions['schema'];
  repairDoubleEncoding?: boolean;
  sheet?: string;
  headerRow?: number;
  column?: Record<string, string>;
  mapping?: string;
  sheetLanguage?: string;
}

/** `Title=245ab` as its two sides. Without a heading, the value is its own. */
function headed(text: string): [heading: string, value: string] {
  const [heading = '', value = heading] = text.split(/=(?=[^=]*$)/).map((side) => side.trim());
  return [heading, value];
}

function withColumn(text: string, columns: Record<string, string> = {}): Record<string, string> {
  if (!text.includes('=')) throw new InvalidArgumentError('Write it as HEADING=ROLE, such as "Name of book=title".');
  return { ...columns, ...Object.fromEntries([headed(text)]) };
}

function mappingIn(path: string): Record<string, string> | undefined {
  try {
    if (statSync(path).size > LARGEST_MAPPING) throw new RangeError();
    return sheetOptionsInput.shape.columns.parse(JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, '')));
  } catch (error) {
    if (error instanceof Error && 'errno' in error) throw fileFailure(error, `${path} cannot be read`);
    throw new Failure('usage', `${path} is not a mapping. It must be JSON such as {"Name of book": "title"}.`);
  }
}

/** Adds the flags of every command that reads record files. */
export function withReadFlags(command: Command): Command {
  return command
    .option('--input-encoding <name>', 'the encoding of the input (default: detected)')
    .addOption(
      new Option('--input-schema <name>', 'the schema of its records (default: detected)').choices([
        'marc21',
        'unimarc',
      ]),
    )
    .option('--repair-double-encoding', 'undo UTF-8 that was encoded twice')
    .option('--sheet <name>', "a workbook's sheet (default: the first with known headings)")
    .option('--header-row <n>', "the row of a spreadsheet's headings, or 0 for none (default: detected)", wholeNumber)
    .option('--column <heading=role>', "what a spreadsheet's column holds; repeatable (default: guessed)", withColumn)
    .option('--mapping <file>', 'the roles of the columns, as `inspect --save-mapping` writes them')
    .option('--sheet-language <code>', 'the MARC code of the language of rows that name none (default: eng)');
}

export function readOptionsOf(command: Command): ReadOptions {
  const flags = command.opts<ReadFlags>();
  const columns = { ...(flags.mapping === undefined ? {} : mappingIn(flags.mapping)), ...flags.column };
  return {
    encoding: flags.inputEncoding,
    schema: flags.inputSchema,
    repairDoubleEncoding: flags.repairDoubleEncoding,
    sheet: { name: flags.sheet, headerRow: flags.headerRow, columns, language: flags.sheetLanguage },
  };
}

export function withSetAsideFlag(command: Command): Command {
  return command.option('--set-aside <file>', 'save the records that cannot be read, as they came');
}

/** Does what `--set-aside` asks, if it was given. */
export async function saveSetAside(session: Session, command: Command, sources: Source[]): Promise<void> {
  const { setAside, output } = command.opts<{ setAside?: string; output?: string }>();
  if (setAside !== undefined && setAside === output)
    throw new Failure('usage', '--set-aside and -o must name different files.');
  if (setAside !== undefined)
    await session.call(exchangeApi.saveSetAside, { sources, output: session.output(setAside) });
}

/** Adds the flags of every command that writes a record file. The path is the command's `output` option. */
export function withWriteFlags(command: Command): Command {
  return command
    .addOption(new Option('--to <format>', 'the format to write').choices(OUTPUT_FORMATS).makeOptionMandatory())
    .option('-o, --output <file>', 'the file to write (default: standard output)')
    .addOption(new Option('--encoding <name>', 'the encoding to write').choices(['utf8', 'marc8']).default('utf8'))
    .option('--columns <list>', 'a spreadsheet\'s columns as field specs, such as "Title=245ab,ISBN=020a"');
}

export function writeOptionsOf(command: Command): WriteOptions {
  const { to, encoding, columns } = command.opts<{
    to: OutputFormat;
    encoding: WriteOptions['encoding'];
    columns?: string;
  }>();
  return {
    format: to,
    encoding,
    columns: columns
      ?.split(',')
      .map(headed)
      .map(([heading, spec]) => ({ heading, spec })),
  };
}
