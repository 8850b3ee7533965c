import { z } from 'zod';
import { kindInput, recordInput } from '#shared/catalog/entry.ts';
import { defineSetting } from '#shared/catalog/setting.ts';
import type { Template } from './templates.ts';

const namedRecords: z.ZodType<Template[]> = z.array(
  z.object({
    id: z.string().min(1),
    name: z.string().trim().min(1, 'Give it a name.').max(80, 'Use at most 80 characters for the name.'),
    kind: kindInput,
    schema: z.enum(['marc21', 'unimarc']),
    record: recordInput,
  }),
);

export const templatesSetting = defineSetting<Template[]>({
  key: 'templates',
  description: 'The library’s own templates for new records.',
  schema: namedRecords,
  fallback: [],
});

export const constantDataSetting = defineSetting<Template[]>({
  key: 'constantData',
  description: 'Named sets of fields that one key adds to the record in the editor.',
  schema: namedRecords,
  fallback: [],
});

export const statusesSetting = defineSetting<string[]>({
  key: 'recordStatuses',
  description: 'The statuses that the editor offers for a record. Any other can be typed.',
  schema: z.array(z.string().min(1).max(60)),
  fallback: ['On order', 'In process', 'Needs review', 'Cataloged'],
});
