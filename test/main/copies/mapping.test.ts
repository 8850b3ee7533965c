import { expect, test } from 'vitest';
import { barcodeAfter } from '#shared/copies/barcode.ts';
import { copyEntry, copyOf } from '#shared/copies/copy.ts';
import { readCopyField, takeCopies, writeCopyField } from '#shared/copies/copy-field.ts';
import { decimalPrice, isoDate } from '#shared/copies/forms.ts';
import { copyMapping } from '#shared/copies/mapping.ts';
import { field, line, lines, record } from '#test/support/records.ts';

/** Through the stored form, as an item is between import and export. */
const read = (ils, text) => copyOf(copyEntry('item', readCopyField(field(text), copyMapping(ils))));
const write = (ils, copy) => line(writeCopyField(copy, copyMapping(ils)));

test.each([
  [
    'koha',
    '952 __ $aMAIN$bEAST$yBK$p0042$oQA76 .A1$2lcc$cGEN$8NFIC$d2020-01-31$g12.50$hv.2$t1$zSigned$q2026-01-05$70$zTorn',
  ],
  ['evergreen', '852 4_ $bBR1$bBR2$cStacks$j599.5 SMI$gbook$p0042$t2$y9.00$zAvailable$agaaagpl$xholdable$xvisible'],
  ['sierra', '949 __ $aQA76.9$b.D3 2001$cv.2$g1$i0042$lfhgen$t1$p9.50$s-$nGift$r3'],
  ['symphony', '999 __ $aLP 22$c1$i0042$kCHECKEDOUT$lSTACKS$mGREEN$tAV$wASIS$o.STAFF. One$o.STAFF. Two'],
  ['destiny', '852 __ $aLMS$p0042$kREF$h030$iWOR$m2020$t1$912.95$xFUND'],
])('a copy from %s goes back to it as it came', (ils, text) => {
  expect(read(ils, text).values.barcode).toBe('0042');
  expect(write(ils, read(ils, text))).toBe(text);
});

test('what a mapping does not know goes to no other ILS, and Koha’s item number to none', () => {
  const copy = read('koha', '952 __ $00$71$9881$aMAIN$yBK$p0042$o599.5 SMI$hv.2$g12');
  expect(copy.values.ilsNumber).toBe('881');
  expect(write('koha', copy)).toBe('952 __ $aMAIN$bMAIN$yBK$p0042$o599.5 SMI$2ddc$g12.00$hv.2$00$71');
  expect(write('evergreen', copy)).toBe('852 4_ $bMAIN$bMAIN$j599.5 SMI v.2$gBK$p0042$y12.00');
  expect(write('destiny', copy)).toBe('852 __ $aMAIN$p0042$h599.5$iSMI v.2$912.00');
});

test('Destiny’s prices with no point are cents, and its prefix joins the call number elsewhere', () => {
  const copy = read('destiny', '852 __ $p7$kJ$hFIC$iROW$91295');
  expect(write('symphony', copy)).toBe('999 __ $aJ FIC ROW$wALPHANUM$i7$p12.95');
});

test('a scheme chosen here replaces the one that was kept', () => {
  const copy = read('symphony', '999 __ $aQA1 .A1$wASIS$i1');
  expect(write('symphony', { ...copy, values: { ...copy.values, scheme: 'lc' } })).toBe('999 __ $aQA1 .A1$wLC$i1');
});

test('fields that only share the tag stay in the record', () => {
  const taken = takeCopies(
    record('245 00 $aWhales', '945 __ $lxwb  ', '949 __ $a*recs=b;', '949 __ $i7'),
    copyMapping('sierra'),
  );
  expect(lines(taken.record)).toEqual(['245 00 $aWhales', '949 __ $a*recs=b;']);
  expect(taken.copies).toEqual([{ values: { location: 'xwb' } }, { values: { barcode: '7' } }]);
});

test('prices and dates are put in the ILS’s form only where that is certain', () => {
  expect(['$1,250.5', '12,95 €', '40', '.99', '1.250,00', 'gift', '2 for 5'].map(decimalPrice)).toEqual([
    ...['1250.50', '12.95', '40.00', '0.99', '1250.00'],
    ...[undefined, undefined],
  ]);
  expect(['20240131', '1/31/2024', '31.1.2024', '2/3/2024'].map(isoDate)).toEqual([
    ...Array(3).fill('2024-01-31'),
    undefined,
  ]);
});

test('the next barcode keeps its zeros, its letters and its check digit', () => {
  expect(['0099', 'T 0009x', '999', '39999000000000000009', 'none'].map((barcode) => barcodeAfter(barcode))).toEqual([
    ...['0100', 'T 0010x', '1000', '39999000000000000010'],
    undefined,
  ]);
  expect(barcodeAfter('79927398705', 'mod10')).toBe('79927398713');
});
