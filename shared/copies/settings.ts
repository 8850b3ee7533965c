import { z } from 'zod';
import { defineSetting } from '#shared/catalog/setting.ts';
import { BARCODE_CHECKS } from './barcode.ts';
import { COPY_MAPPINGS, type CopyMapping, copyMappingInput } from './mapping.ts';

export const firstBarcodeSetting = defineSetting({
  key: 'firstBarcode',
  description: 'Where the next free barcode is counted from. When empty, it follows the barcode of the newest copy.',
  schema: z.string().regex(/^$|\d/, 'A barcode to count from needs a number in it.'),
  fallback: '',
});

export const barcodeCheckSetting = defineSetting({
  key: 'barcodeCheckDigit',
  description: 'Whether the last digit of a barcode is a check digit: none, or mod10 as on 14-digit Codabar labels.',
  schema: z.enum(BARCODE_CHECKS),
  fallback: 'none' as const,
});

export const copyMappingsSetting = defineSetting<CopyMapping[]>({
  key: 'copyMappings',
  description: 'Your own versions of the mappings that turn an ILS’s copy fields into items at import.',
  schema: z.array(copyMappingInput),
  fallback: [],
});

/** The presets, each replaced by the user's own version if there is one, and then the user's others. */
export function withOwnMappings(own: readonly CopyMapping[]): CopyMapping[] {
  return [...new Map([...COPY_MAPPINGS, ...own].map((mapping) => [mapping.ils, mapping])).values()];
}
