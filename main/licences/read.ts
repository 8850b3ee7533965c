import { createHash } from 'node:crypto';
import type { Found, InputFormat, Reader } from '#main/exchange/format.ts';
import { headOf, type Input } from '#main/exchange/input/input.ts';
import { readXml, type XmlKind, xmlFormat } from '#main/exchange/xml/read.ts';
import { Failure } from '#shared/api/failure.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { today } from '#shared/catalog/today.ts';
import { sizeText } from '#shared/exchange/limits.ts';
import { identifierOf, licenceField, licenceFields } from '#shared/licences/licence.ts';
import type { Field } from '#shared/marc/record.ts';
import { expressionFields } from './onix.ts';
import { type PdfAnswer, pdfText } from './pdf-text.ts';

const LARGEST_FILE = 100 * 2 ** 20;

export function digestOfBytes(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

function wholeFile(input: Input): Buffer {
  const bytes = headOf(input, LARGEST_FILE + 1);
  if (bytes.length <= LARGEST_FILE) return bytes;
  throw new Failure('input', `${input.name} was refused: a licence can be no larger than ${sizeText(LARGEST_FILE)}.`);
}

/** A member of an archive is called by its own name. */
function fileNameOf(reader: Reader): string {
  return ('member' in reader ? String(reader.member) : reader.input.name).replace(/^.*[\\/]|\.gz$/g, '');
}

function nameOf(reader: Reader): string {
  return fileNameOf(reader).replace(/(?<=.)\.\w+$/, '');
}

/** The file travels as the entry's `original` as far as the change set, which puts it among the attachments. */
function licenceEntry(schema: 'onixpl' | 'pdf', reader: Reader, bytes: Buffer, fields: Field[], position = 1): Entry {
  const file = licenceFields({
    fileName: fileNameOf(reader),
    uploaded: today(),
    identifier: identifierOf(digestOfBytes(bytes), position),
  });
  return { kind: 'license', schema, original: bytes, record: { leader: '', fields: fields.toSpliced(1, 0, ...file) } };
}

const FAULTS = {
  encrypted: 'It is encrypted with a password, so its text cannot be searched.',
  damaged: 'It is damaged, so its text cannot be searched.',
  slow: 'It took too long to read, so its text cannot be searched.',
};

function unsearchable(answer: PdfAnswer): string | undefined {
  if ('fault' in answer) return FAULTS[answer.fault];
  const { pages, pageCount } = answer;
  const blank = pages.filter((text) => !/[\p{L}\p{N}]/u.test(text)).length;
  if (blank === pages.length) return 'It is a scan, or has no text of its own, so its text cannot be searched.';
  if (pages.length < pageCount) return `It is very long, so its text after page ${pages.length} cannot be searched.`;
  if (blank === 0) return undefined;
  return `${counted(blank, 'page is', 'pages are')} scanned or blank, and cannot be searched.`;
}

const pdf: InputFormat = {
  id: 'pdf',
  label: 'PDF licence',
  recognizes: (head) => /^\s*%PDF-\d/.test(head),
  *read(reader) {
    const bytes = wholeFile(reader.input);
    const answer = pdfText(bytes);
    const note = unsearchable(answer);
    const { pages = [], pageCount = undefined } = 'fault' in answer ? {} : answer;
    const fields = [
      ...licenceFields({ name: nameOf(reader), pages: pageCount?.toString(), unsearchable: note }),
      ...pages.flatMap((text, at) => (text.trim() ? licenceField('text', { p: String(at + 1), a: text }) : [])),
    ];
    yield { entry: licenceEntry('pdf', reader, bytes, fields), warnings: note ? [`The PDF is kept. ${note}`] : [] };
  },
};

const ONIX_PL: Omit<XmlKind, 'read'> = {
  label: 'ONIX-PL licence',
  elements: ['PublicationsLicenseExpression', 'publicationsLicenseExpression'],
  recognizes: (head) => /<([\w.-]+:)?[Pp]ublicationsLicenseExpression[\s>]/.test(head),
};

function onixKind(name: string): XmlKind {
  return { ...ONIX_PL, read: (element) => ({ record: { leader: '', fields: expressionFields(element, name) } }) };
}

function* readOnix(reader: Reader): Generator<Found> {
  let bytes = wholeFile(reader.input);
  // A UTF-16 file has become UTF-8 by now, and must not go on saying otherwise.
  const declared = /^([^<]{0,3}<\?xml[^>]*encoding\s*=\s*["'])UTF-16\w*/i.exec(bytes.toString('latin1', 0, 200));
  if (declared)
    bytes = Buffer.concat([Buffer.from(`${declared[1]}UTF-8`, 'latin1'), bytes.subarray(declared[0].length)]);
  let position = 0;
  for (const found of readXml(onixKind(nameOf(reader)), reader)) {
    if (!('record' in found)) yield found;
    else
      yield { entry: licenceEntry('onixpl', reader, bytes, found.record.fields, ++position), warnings: found.warnings };
  }
}

export const LICENCE_FORMATS: readonly InputFormat[] = [pdf, { ...xmlFormat('onixpl', onixKind('')), read: readOnix }];
