import { Failure } from '#shared/api/failure.ts';
import { ENCODINGS, type Encoding, encodingNamed } from '#shared/exchange/encodings.ts';
import { LIMITS } from '#shared/exchange/limits.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';
import { Decoder } from './encoding/decoder.ts';
import { type InputFormat, NotRecords, type Reader } from './format.ts';
import { INPUT_FORMATS } from './formats.ts';
import { Allowance, gunzipped } from './input/inflate.ts';
import { bytesInput, headOf, type Input, isSeekable, type Seekable } from './input/input.ts';
import { asciiCompatible } from './input/unicode.ts';
import { zipEntries } from './input/zip.ts';
import { isWorkbook, workbookFormat } from './sheet/xlsx.ts';

/** How much of a file's start its format and encoding are judged by. */
const HEAD = 2 ** 18;

/** One document of a file: the file itself, or a member of an archive. */
export interface Document extends Reader {
  format: InputFormat;
  /** Its path, if it is in an archive. */
  member?: string;
  /** How it was packed, outermost first. */
  packing: string[];
  /** The encoding that its byte-order mark gives. */
  marked?: Encoding;
  /** What went wrong in unpacking it, once it has been read. */
  damage(): string | undefined;
}

/** Files that are often sent in place of records, by how they begin. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/^(\x89PNG|\xff\xd8\xff|GIF8|II\*\0|MM\0\*)/, 'it is a picture'],
  [/^\xd0\xcf\x11\xe0/, 'it is an old or password-protected Office file. Save it as .xlsx or CSV'],
  [/^SQLite format 3/, 'it is a database. If it is a MarcDesk catalog, open it as one'],
  [/^(Rar!|7z\xbc\xaf|BZh\d|\xfd7zXZ)|^.{257}ustar/s, 'it is an archive other than zip or gzip. Unpack it first'],
  [/^\s*[[{]/, 'it is JSON, but not MARC-in-JSON'],
];

function chosenEncoding({ encoding }: ReadOptions): Encoding | undefined {
  const known = encoding ? encodingNamed(encoding) : undefined;
  if (known || !encoding) return known;
  throw new Failure(
    'usage',
    `There is no encoding "${encoding}". Choose one of: ${Object.keys(ENCODINGS).join(', ')}.`,
  );
}

function documentOf(packed: Input, options: ReadOptions, packing: string[]): Document {
  const chosen = chosenEncoding(options);
  const { input, marked } = asciiCompatible(packed, chosen);
  const head = headOf(input, HEAD);
  const text = head.toString('latin1', marked === 'utf-8' ? 3 : 0);
  const format = INPUT_FORMATS.find((candidate) => candidate.recognizes(text, input));
  if (format) {
    const decoder = new Decoder(head, marked?.startsWith('utf-16') ? marked : chosen);
    return { format, input, options, decoder, packing, marked, damage: () => packed.damage };
  }
  if (packed.damage) throw new Failure('input', `${input.name} cannot be read: ${packed.damage}.`);
  if (head.length < HEAD && /^[\0\s\x1a]*$/.test(text)) throw new NotRecords(`${input.name} is empty.`);
  const cause = FOREIGN.find(([start]) => start.test(text))?.[1] ?? 'it is in none of the formats that MarcDesk reads';
  throw new NotRecords(`${input.name} is not a MARC file or a spreadsheet: ${cause}.`);
}

/** An archive is read from its end, so one inside another has to be held in memory. */
function held(input: Input): Seekable {
  if (isSeekable(input)) return input;
  const bytes = headOf(input, LIMITS.ratioFrom + 1);
  if (bytes.length > LIMITS.ratioFrom)
    throw new Failure('input', `${input.name} is a large archive inside another. Unpack it first.`);
  return bytesInput(input.name, bytes);
}

function* unpacked(
  input: Input,
  options: ReadOptions,
  allowance: Allowance,
  packing: string[],
): Generator<Document | { note: string }> {
  const magic = headOf(input, 4).toString('latin1');
  const packed = magic.startsWith('\x1f\x8b') ? 'gzip' : /^PK(\x03\x04|\x05\x06)/.test(magic) ? 'zip' : undefined;
  if (!packed) return yield documentOf(input, options, packing);
  if (packing.length === LIMITS.archives) {
    throw new Failure(
      'input',
      `${input.name} was refused: it is packed more than the limit of ${LIMITS.archives} times over.`,
    );
  }
  if (packed === 'gzip') return yield* unpacked(gunzipped(input, allowance), options, allowance, [...packing, packed]);
  const { entries, whole } = zipEntries(held(input), allowance);
  if (isWorkbook(entries)) {
    if (!whole) throw new Failure('input', `${input.name} is a workbook that is cut short. Ask for it again.`);
    const decoder = new Decoder(Buffer.alloc(0), undefined);
    return yield { format: workbookFormat(entries), input, options, decoder, packing, damage: () => undefined };
  }
  if (entries.some(({ path }) => path === 'mimetype' || path === '[Content_Types].xml')) {
    throw new NotRecords(
      `${input.name} is a document of another kind. If it is a spreadsheet, save it as .xlsx or CSV.`,
    );
  }
  let found = false;
  // macOS adds a hidden twin of each file that it packs.
  for (const entry of entries.filter(({ path }) => !/(^|\/)(__MACOSX\/|\.)/.test(path))) {
    try {
      for (const inner of unpacked(entry.open(), options, allowance, [...packing, packed])) {
        found ||= 'format' in inner;
        yield 'format' in inner ? { member: entry.path, ...inner } : inner;
      }
    } catch (error) {
      if (!(error instanceof NotRecords)) throw error;
      yield { note: `${error.message} It was skipped.` };
    }
  }
  if (!found)
    throw new NotRecords(
      `${input.name} is ${whole ? 'a' : 'a damaged'} zip archive with no MARC file or spreadsheet in it.`,
    );
  if (!whole) yield { note: `${input.name} is cut short, so files may be missing from it.` };
}

/** What a file holds, unpacked and recognized by its bytes, and notes on what else is in it. */
export function documentsOf(file: Seekable, options: ReadOptions): Generator<Document | { note: string }> {
  return unpacked(file, options, new Allowance(file.name, file.size), []);
}
