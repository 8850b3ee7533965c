import type { ExportReport, LoggedExport } from '#shared/api/export.ts';
import { counted } from '#shared/catalog/count.ts';

/** "12 records (1 deletion) with 20 copies in 2 files". */
export function contentsInWords({ written, copies, deleted, files }: Omit<ExportReport, 'export'>): string {
  return [
    counted(written, 'record'),
    deleted > 0 ? ` (${counted(deleted, 'deletion')})` : '',
    copies > 0 ? ` with ${counted(copies, 'copy', 'copies')}` : '',
    files > 1 ? ` in ${files} files` : '',
  ].join('');
}

export function leftOutInWords(copies: number): string {
  return `${counted(copies, 'copy is', 'copies are')} not in the file. To send copies, export with a profile: your ILS’s, or MARC 21.`;
}

export function destinationInWords({ destination, format, sent }: LoggedExport): string {
  if (format) return destination;
  return destination ? `Pushed to ${destination}` : `Counted as sent, ${sent ? 'with no file' : 'and taken back'}`;
}

export function takenBackInWords(records: number): string {
  return `${counted(records, 'record no longer counts', 'records no longer count')} as sent by that export.`;
}
