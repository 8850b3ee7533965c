import type { Command } from 'commander';
import { replaceFile } from '#main/exchange/replace.ts';
import { exchangeApi } from '#shared/api/exchange.ts';
import { Failure } from '#shared/api/failure.ts';
import { ENCODINGS } from '#shared/exchange/encodings.ts';
import { describeContents, type FileSummary } from '#shared/exchange/summary.ts';
import { perform, type Register } from '../command.ts';
import { readOptionsOf, withReadFlags } from '../file-options.ts';

function describe(summary: FileSummary): string {
  const { format, packing, encoding, encodingGuessed, encodingPreviews, doublyEncoded, sheet } = summary;
  const lines = [
    `Format:   ${[format, ...packing.toReversed()].join(' in ')}`,
    `Holds:    ${describeContents(summary)}`,
  ];
  if (encoding) lines.push(`Encoding: ${ENCODINGS[encoding]}${encodingGuessed ? ', a guess' : ''}`);
  for (const preview of encodingPreviews) lines.push(`  ${preview.encoding.padEnd(14)} ${preview.text}`);
  if (doublyEncoded > 0) lines.push('Some of its text is encoded twice; --repair-double-encoding undoes that.');
  if (sheet?.sheets) lines.push(`Sheet:    ${sheet.sheets.name} (of ${sheet.sheets.all.join(', ')})`);
  if (sheet) lines.push(`Columns:  ${sheet.headerRow ? `headings in row ${sheet.headerRow}` : 'no headings'}`);
  for (const { heading, role, examples } of sheet?.columns ?? [])
    lines.push(`  ${heading.padEnd(24)} ${role.padEnd(14)} ${examples[0] ?? ''}`);
  return lines.join('\n');
}

export const register: Register = (program) => {
  withReadFlags(program.command('inspect'))
    .description("say what a file is and how it would be read: format, encoding, a spreadsheet's columns")
    .argument('<file>')
    .option('--save-mapping <file>', "write the roles of a spreadsheet's columns to a file, for --mapping")
    .action((path: string, { saveMapping }: { saveMapping?: string }, command: Command) =>
      perform(command, async (session) => {
        const summary = await session.call(exchangeApi.inspect, {
          file: session.input(path),
          options: readOptionsOf(command),
        });
        if (saveMapping !== undefined) {
          if (!summary.sheet) throw new Failure('usage', `${path} is not a spreadsheet, so it has no columns to map.`);
          const mapping = Object.fromEntries(summary.sheet.columns.map(({ heading, role }) => [heading, role]));
          replaceFile({ path: saveMapping, name: saveMapping }, (put) => put(`${JSON.stringify(mapping, null, 2)}\n`));
        }
        return { json: summary, text: describe(summary), needsPerson: summary.fault !== undefined };
      }),
    );
};
