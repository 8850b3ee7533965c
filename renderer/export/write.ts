import { platform } from '#renderer/platform/platform.ts';
import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { type ExportReport, exportApi, type LoggedExport } from '#shared/api/export.ts';
import type { FileHandle } from '#shared/api/file.ts';
import type { InputOf } from '#shared/api/method.ts';
import { extensionOf } from '#shared/exchange/options.ts';
import { contentsInWords, takenBackInWords } from '#shared/export/wording.ts';
import { refreshSent } from './waiting.ts';

export type Request = Omit<InputOf<typeof exportApi.run>, 'output'>;

export interface WrittenFile {
  name: string;
  report: ExportReport;
  request: Request;
}

async function handOver(
  name: string,
  write: (output: FileHandle) => Promise<ExportReport>,
): Promise<Omit<WrittenFile, 'request'> | undefined> {
  const output = await platform.pickOutput(name);
  if (!output) return undefined;
  const report = await write(output).finally(refreshSent);
  await platform.deliver(output);
  notify({ message: `Wrote ${contentsInWords(report)} to ${output.name}.` });
  return { name: output.name, report };
}

/** Undefined if the user chose no place for it. */
export async function writeFile(request: Request, name: string): Promise<WrittenFile | undefined> {
  const written = await handOver(name, (output) => call(exportApi.run, { ...request, output }));
  return written && { ...written, request };
}

export function writeAgain({ id, destination, format }: LoggedExport): Promise<unknown> {
  const name = /[^\\/]+\.\w+$/.exec(destination)?.[0] ?? `records.${extensionOf(format ?? 'mrc')}`;
  return handOver(name, (output) => call(exportApi.again, { export: id, output }));
}

export async function takeBack(id: number): Promise<void> {
  const { takenBack } = await call(exportApi.takeBack, { export: id });
  notify({ message: takenBackInWords(takenBack) });
}

/** `koha-2024-01-31`. */
export function datedName(profile: string): string {
  const words = profile.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return [...words, new Date().toLocaleDateString('sv')].join('-');
}
