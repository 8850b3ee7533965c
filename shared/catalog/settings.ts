import { z } from 'zod';
import { defineSetting } from './setting.ts';

export const operatorSetting = defineSetting({
  key: 'operator',
  description: 'The name that the history gives for your changes. When empty, the name of your account is used.',
  schema: z.string().max(100),
  fallback: '',
});

export const organizationCodeSetting = defineSetting({
  key: 'organizationCode',
  description: 'The MARC organization code written in the 003 of new records.',
  schema: z.string().regex(/^[!-~]{1,16}$/, 'Use 1 to 16 letters, digits or hyphens, with no spaces.'),
  fallback: 'MarcDesk',
});

export const numberPrefixSetting = defineSetting({
  key: 'numberPrefix',
  description: 'What the 001 of new records begins with. Each catalog starts with its own random one.',
  schema: z.string().regex(/^[A-Za-z][\w-]{0,15}$/, 'Use a letter and then up to 15 letters, digits or hyphens.'),
  fallback: 'md',
});

/** Not offered to the user: a restore raises it. */
export const numbersSkippedSetting = defineSetting({
  key: 'numbersSkipped',
  description: 'Record numbers that were issued after a backup was made, and are not issued again once it is restored.',
  schema: z.number().int().min(0),
  fallback: 0,
});

export const backupsKeptSetting = defineSetting({
  key: 'backupsKept',
  description: 'How many automatic backups are kept. With 0, none is made.',
  schema: z.number().int().min(0).max(365),
  fallback: 7,
});
