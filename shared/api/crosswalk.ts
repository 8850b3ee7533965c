import { z } from 'zod';
import { scopeInput } from '#shared/catalog/scope.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import { method } from './method.ts';

const request = z.object({ scope: scopeInput, to: z.enum(['marc21', 'dc']) });

export interface CrosswalkPreview {
  /** How many of the records would be converted. */
  count: number;
  /** Each thing that would be lost, with the number of records that have it, the commonest first. */
  lost: { what: string; records: number }[];
  /** The first few. */
  samples: { before: MarcRecord; after: MarcRecord }[];
}

export const crosswalkApi = {
  preview: method('crosswalk.preview', 'task', request).returns<CrosswalkPreview>(),
  /** Converts titles where they stand, so that they keep their copies and their history. */
  convert: method('crosswalk.convert', 'write', request).returns<{ change: number | null; converted: number }>(),
};
