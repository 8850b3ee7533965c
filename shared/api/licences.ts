import { z } from 'zod';
import { idInput, type Schema } from '#shared/catalog/entry.ts';
import { scopeInput } from '#shared/catalog/scope.ts';
import { fileInput } from './file.ts';
import { method } from './method.ts';

export interface LicenceSummary {
  id: number;
  schema: Schema;
  name: string;
  fileName: string;
  /** Its licensor, status and dates, or its owner. */
  about: string;
  /** Whether it covers the record by way of the title or holdings above it. */
  inherited?: boolean;
}

export interface Linked {
  change: number | null;
  /** How many titles and holdings it was attached to, or taken from. */
  records: number;
}

export const licencesApi = {
  /** The licences that cover a title, a holdings record or an item. */
  of: method('licences.of', 'read', z.object({ id: idInput })).returns<LicenceSummary[]>(),
  covered: method(
    'licences.covered',
    'read',
    z.object({ id: idInput, offset: z.number().int().min(0).default(0), limit: z.number().int().min(1).default(50) }),
  ).returns<{ total: number; records: { id: number; name: string }[] }>(),
  /** Stores the licences in these files, and has them cover the records in `scope`. A file that is there already is used. */
  add: method(
    'licences.add',
    'write',
    z.object({ files: z.array(fileInput).min(1), scope: scopeInput.optional() }),
  ).returns<Linked & { ids: number[]; warnings: string[] }>(),
  link: method(
    'licences.link',
    'write',
    z.object({ id: idInput, scope: scopeInput, linked: z.boolean().default(true) }),
  ).returns<Linked>(),
  /** Writes the file that a licence came from, byte for byte. */
  saveFile: method('licences.saveFile', 'task', z.object({ id: idInput, output: fileInput })).returns<{
    bytes: number;
  }>(),
  /** The same file in Base64, for the window to show. */
  content: method('licences.content', 'task', z.object({ id: idInput })).returns<string>(),
};
