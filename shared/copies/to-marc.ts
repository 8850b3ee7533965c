import type { DataField, MarcRecord } from '#shared/marc/record.ts';
import { parseCallNumber } from './call-number.ts';
import { type CopyValues, volumeOf } from './copy.ts';
import { writeCopyField } from './copy-field.ts';
import type { CopyKind } from './fields.ts';
import { isoDate } from './forms.ts';
import { copyMapping } from './mapping.ts';
import { INDICATED_SCHEMES, RECEIPT_STATUSES } from './marc-holdings.ts';

function codeOf(table: Record<string, string>, value: string | undefined): string | undefined {
  return Object.keys(table).find((code) => table[code]?.toLowerCase() === value?.toLowerCase());
}

function dataField(
  tag: string,
  indicators: string,
  subfields: [code: string, value: string | undefined][],
): DataField[] {
  const filled = subfields.flatMap(([code, value]) => (value ? [{ code, value }] : []));
  return filled.length > 0 ? [{ tag, ind1: indicators.charAt(0), ind2: indicators.charAt(1), subfields: filled }] : [];
}

/**
 * An item or plain holdings as a MARC 21 holdings record, for a MARC file. `numbers` are its 001 and its title's,
 * and `entered` is a date as yymmdd.
 */
export function asMarcHoldings(
  kind: CopyKind,
  values: CopyValues,
  numbers: { own: string; title?: string },
  entered: string,
): MarcRecord {
  const scheme = values.callNumber && parseCallNumber(values.callNumber, values.scheme).scheme;
  const place = writeCopyField({ values }, copyMapping('marc'));
  const receipt = codeOf(RECEIPT_STATUSES, values.receiptStatus) ?? '0';
  const piece = dataField('876', '  ', [
    ['a', numbers.own],
    ['3', volumeOf(values)],
    ['c', values.price],
    ['d', values.acquired && isoDate(values.acquired)?.replaceAll('-', '')],
    ['e', values.vendor],
    ['j', values.itemStatus],
    ['l', values.currentLocation],
    ['p', values.barcode],
    ['t', values.copyNumber],
  ]);
  return {
    leader: `00000n${values.statement ? 'y' : 'x'}  a2200000${values.statement ? '3' : '1'}${kind === 'item' ? 'i' : 'n'} 4500`,
    fields: [
      { tag: '001', value: numbers.own },
      ...(numbers.title ? [{ tag: '004', value: numbers.title }] : []),
      { tag: '008', value: `${entered}${receipt}u    0   0001uu   0${entered}` },
      ...dataField('506', '  ', [['a', values.accessStatus]]),
      ...(place.subfields.length > 0 ? [{ ...place, ind1: codeOf(INDICATED_SCHEMES, scheme) ?? ' ' }] : []),
      ...dataField('856', '40', [
        ['3', values.platform],
        ['u', values.url],
      ]),
      ...(values.statement
        ? dataField('866', '30', [
            ['8', '0'],
            ['a', values.statement],
          ])
        : []),
      ...(kind === 'item' ? piece : []),
    ],
  };
}
