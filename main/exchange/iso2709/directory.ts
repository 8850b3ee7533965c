import type { Warn } from '#shared/exchange/charsets/table.ts';
import { quoted } from '#shared/exchange/repair.ts';
import { Unfit } from '../format.ts';
import { digits, FIELD_END, RECORD_END } from './frames.ts';

/** A record taken apart, still one character a byte. */
export interface RawRecord {
  leader: string;
  fields: { tag: string; data: string }[];
  /** Whether its lengths and terminators were all right, though the fields may be stored in any order. */
  sound: boolean;
}

const DELIMITER = 0x1f;

/**
 * Whether a record is laid out as a writer would, with numeric tags, no subfields in control fields, and two
 * indicators before the subfields of the others. marcjs reads such a record rightly. `binary` is the same bytes as a
 * string, which is quicker to search.
 */
export function isRegular(bytes: Buffer, binary: string): boolean {
  const base = digits(bytes, 12, 5);
  if (digits(bytes, 0, 5) !== bytes.length || base % 12 !== 1 || bytes.indexOf(FIELD_END) !== base - 1) return false;
  const delimiter = bytes.indexOf(DELIMITER);
  let start = base;
  for (let entry = 24; entry < base - 1; entry += 12) {
    const tag = digits(bytes, entry, 3);
    const end = start + digits(bytes, entry + 3, 4);
    if (base + digits(bytes, entry + 7, 5) !== start || binary.indexOf('\x1e', start) !== end - 1) return false;
    if (tag >= 10) {
      const first = bytes[start] ?? 0;
      const second = bytes[start + 1] ?? 0;
      if (first < 0x20 || first > 0x7e || second < 0x20 || second > 0x7e || bytes[start + 2] !== DELIMITER)
        return false;
    } else if (
      !(tag < 10) ||
      (delimiter >= start && delimiter < end) ||
      (delimiter < start && bytes.subarray(start, end).includes(DELIMITER))
    ) {
      return false;
    }
    start = end;
  }
  return start > base && bytes.indexOf(RECORD_END) === start && start === bytes.length - 1;
}

interface DirectoryEntry {
  tag: string;
  length: number;
  start: number;
}

function entriesOf(directory: string): DirectoryEntry[] {
  const number = (text: string): number => (/^ *\d+$/.test(text) ? Number(text) : Number.NaN);
  return (directory.match(/.{12}/gs) ?? []).map((entry) => ({
    tag: entry.slice(0, 3),
    length: number(entry.slice(3, 7)),
    start: number(entry.slice(7)),
  }));
}

/** The fields where the directory says they are, if it accounts for the data. */
function byDirectory(directory: string, data: string, warn: Warn): RawRecord['fields'] | undefined {
  if (directory.length % 12 !== 0) return undefined;
  const entries = entriesOf(directory);
  const ordered = entries.toSorted((a, b) => a.start - b.start);
  const ends = ({ start, length }: DirectoryEntry): boolean => data[start + length - 1] === '\x1e';
  const unlisted: string[] = [];
  let next = 0;
  for (const entry of ordered) {
    if (!(entry.start >= next && entry.length > 0 && entry.start + entry.length <= data.length)) return undefined;
    if (entry.start > next && data[entry.start - 1] !== '\x1e') return undefined;
    unlisted.push(data.slice(next, entry.start));
    next = entry.start + entry.length;
  }
  unlisted.push(data.slice(next));
  const unended = entries.filter((entry) => !ends(entry));
  const gaps = unlisted.filter((gap) => /[^\0 \x1e]/.test(gap));
  // A terminator that was overwritten leaves the count short; lengths that are merely wrong do not.
  if (unended.length > 0 && (gaps.length > 0 || data.split('\x1e').length > entries.length)) return undefined;
  if (gaps.length > 0 && data.split('\x1e').length - 1 === entries.length) return undefined;
  if (gaps.length > 0) throw new Unfit(`its directory has no entry for the data ${quoted(gaps[0] ?? '')}`);
  for (const { tag } of unended) warn(`Field ${tag} has no terminator, and was read by its length.`);
  return entries.map((entry) => ({
    tag: entry.tag,
    data: data.slice(entry.start, entry.start + entry.length - (ends(entry) ? 1 : 0)),
  }));
}

/** The fields between the terminators, each with the directory's next tag. */
function byTerminators(directory: string, data: string): RawRecord['fields'] | undefined {
  const pieces = data.split('\x1e').slice(0, -1);
  const fields: RawRecord['fields'] = [];
  let [at, start] = [0, 0];
  for (const piece of pieces) {
    // A writer that ignores the limits lets a length or an address run to more digits than the entry has room for.
    const numbers = String(piece.length + 1).padStart(4, '0') + String(start).padStart(5, '0');
    fields.push({ tag: directory.slice(at, at + 3), data: piece });
    at += directory.startsWith(numbers, at + 3) ? 3 + numbers.length : 12;
    start += piece.length + 1;
  }
  const tagged = (found: RawRecord['fields']): boolean => found.every(({ tag }) => /^[\w ]{3}$/.test(tag));
  if (at === directory.length && tagged(fields) && directory.length !== pieces.length * 12) return fields;
  // The entries are all of one width: 12, or what Leader/20-21 gave another standard's.
  const width = directory.length / pieces.length;
  if (!Number.isInteger(width) || width < 10 || width > 15) return undefined;
  const tags = pieces.map((_, index) => directory.slice(index * width, index * width + 3));
  const starts = width === 12 && data.length <= 99_999 ? entriesOf(directory).map((entry) => entry.start) : [];
  // Where the addresses are out of order and the lengths bear that out, the data is in another order than the tags.
  const stored = [...starts.keys()].sort((a, b) => (starts[a] ?? 0) - (starts[b] ?? 0));
  const lengths = entriesOf(directory).map((entry) => entry.length);
  const fits = (order: number[]): number =>
    order.filter((index, place) => lengths[index] === (pieces[place]?.length ?? 0) + 1).length;
  const places = new Map(fits(stored) > fits([...starts.keys()]) ? stored.map((index, place) => [index, place]) : []);
  const even = tags.map((tag, index) => ({ tag, data: pieces[places.get(index) ?? index] ?? '' }));
  return tagged(even) ? even : undefined;
}

/** For a record with more terminators than entries: an entry takes several pieces where its length is just theirs. */
function byLengths(directory: string, data: string): RawRecord['fields'] | undefined {
  if (directory.length % 12 !== 0) return undefined;
  const fields: RawRecord['fields'] = [];
  let start = 0;
  for (const { tag, length } of entriesOf(directory)) {
    const end = length > 0 && data[start + length - 1] === '\x1e' ? start + length - 1 : data.indexOf('\x1e', start);
    if (end < 0 || !/^[\w ]{3}$/.test(tag)) return undefined;
    fields.push({ tag, data: data.slice(start, end) });
    start = end + 1;
  }
  return start === data.length ? fields : undefined;
}

/** One entry that covers what are plainly two fields gives both its tag. */
function partedAtTerminators({ tag, data }: RawRecord['fields'][number], warn: Warn): RawRecord['fields'] {
  const parts = data.includes('\x1e') ? data.split(/\x1e(?=[^\x1e\x1f]{2}\x1f)/) : [data];
  if (parts.length > 1) warn(`Field ${tag} has a terminator inside it, and was read as ${parts.length} fields.`);
  else if (/[\x1d\x1e]/.test(data)) warn(`Field ${tag} has a terminator inside its text, and was read by its length.`);
  return parts.map((part) => ({ tag, data: part }));
}

/** Takes apart a record that may be damaged, saying what was wrong. */
export function takeApart(frame: string, warn: Warn): RawRecord {
  const stated = Number(frame.slice(0, 5));
  const ended = frame.endsWith('\x1d');
  // A transfer as text, or a tape's line length, puts line ends in the record that its length does not count.
  const unwrapped = frame.replace(/[\r\n]/g, '');
  if (stated !== frame.length && ended && stated === unwrapped.length) {
    warn('Line ends inside the record, which its length does not count, were removed.');
    return { ...takeApart(unwrapped, warn), sound: false };
  }
  let body = ended ? frame.slice(0, -1) : frame.replace(/(?<=\x1e)[\0\n\r \x1a]+$/, '');
  if (!body.includes('\x1e'))
    throw new Unfit(ended || !stated ? 'it has no directory, so it is not a MARC record' : 'it is cut short');
  if (!ended && (!body.endsWith('\x1e') || stated > body.length + 2)) throw new Unfit('it is cut short');
  const faults: string[] = [];
  const note: Warn = (fault) => faults.push(fault);
  if (!ended) note('The record has no terminator.');
  else if (stated !== frame.length) {
    note(
      `The leader gives the length as ${quoted(frame.slice(0, 5))}, but the record has ${frame.length.toLocaleString('en-US')} bytes. It was read by its terminators.`,
    );
  }
  if (!body.endsWith('\x1e')) {
    note('The last field has no terminator.');
    body += '\x1e';
  }
  const base = Number(body.slice(12, 17));
  const first = body.indexOf('\x1e', 20);
  const done = (leaderEnd: number, fields: RawRecord['fields']): RawRecord => {
    for (const fault of faults) warn(fault);
    const parted = fields.flatMap((field) => partedAtTerminators(field, warn));
    return {
      leader: body.slice(0, leaderEnd),
      fields: parted,
      sound: faults.length === 0 && parted.length === fields.length,
    };
  };
  for (const end of base > 24 && base - 1 < first ? [first, base - 1] : [first]) {
    const [directory, data] = [body.slice(24, end), body.slice(end + 1)];
    if (end < 24 || (end === first && base - 1 < first && directory.includes('\x1f'))) continue;
    const listed = byDirectory(directory, data, note);
    const fields = listed ?? byTerminators(directory, data) ?? byLengths(directory, data);
    if (!fields) continue;
    if (!listed) note('The directory does not agree with the data. The fields were read by their terminators.');
    if (body[end] !== '\x1e') note('The directory has no terminator.');
    else if (end !== base - 1)
      note(`The leader gives the base address as ${quoted(body.slice(12, 17))}, but the data begins at ${end + 1}.`);
    return done(24, fields);
  }
  // A leader that has lost or gained a few bytes shifts the directory.
  const leaderEnd = 18 + ((first - 18) % 12);
  const shifted = leaderEnd !== 24 && byDirectory(body.slice(leaderEnd, first), body.slice(first + 1), note);
  if (shifted && shifted.length > 0) return { ...done(leaderEnd, shifted), sound: false };
  throw new Unfit('its directory is damaged, so its fields cannot be told apart');
}
