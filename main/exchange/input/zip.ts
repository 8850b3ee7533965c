import { Failure } from '#shared/api/failure.ts';
import { type Allowance, unzipped } from './inflate.ts';
import { type Input, range, type Seekable } from './input.ts';

const LOCAL = 0x04034b50;
const CENTRAL = 0x02014b50;
const NO_VALUE = 0xffffffff;

interface Listing {
  path: string;
  flags: number;
  method: number;
  /** Where its local header is. */
  start: number;
  size: number;
  checksum?: number;
}

export interface ZipEntry {
  path: string;
  open(): Input;
}

function directoryStart(zip: Seekable): number | undefined {
  const from = Math.max(0, zip.size - 66_000);
  const tail = zip.read(from, zip.size - from);
  const end = tail.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  if (end < 0 || end + 22 > tail.length) return undefined;
  const start = tail.readUInt32LE(end + 16);
  const end64 = tail.lastIndexOf('PK\x06\x06', end, 'latin1');
  return start === NO_VALUE && end64 >= 0 && end64 + 56 <= end ? Number(tail.readBigUInt64LE(end64 + 48)) : start;
}

/** The 64-bit values that stand in for the ones that did not fit, in their order. */
function wideValues(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const values = extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
    return Array.from({ length: values.length >> 3 }, (_, index) => Number(values.readBigUInt64LE(index * 8)));
  }
  return [];
}

function* centralListings(zip: Seekable): Generator<Listing> {
  for (let at = directoryStart(zip) ?? zip.size; at + 46 <= zip.size; ) {
    const header = zip.read(at, 46);
    if (header.readUInt32LE(0) !== CENTRAL) return;
    const [nameSize, extraSize] = [header.readUInt16LE(28), header.readUInt16LE(30)];
    const rest = zip.read(at + 46, nameSize + extraSize);
    const wide = wideValues(rest.subarray(nameSize));
    const [, size = 0, start = 0] = [24, 20, 42].map((place) => {
      const value = header.readUInt32LE(place);
      return value === NO_VALUE ? wide.shift() : value;
    });
    const path = rest.toString('utf8', 0, nameSize);
    yield {
      path,
      flags: header.readUInt16LE(8),
      method: header.readUInt16LE(10),
      start,
      size,
      checksum: header.readUInt32LE(16),
    };
    at += 46 + nameSize + extraSize + header.readUInt16LE(32);
  }
}

/** An archive that was cut short has lost its directory, but each entry still has a header of its own. */
function* localListings(zip: Seekable): Generator<Listing> {
  for (let start = 0; start + 30 <= zip.size; ) {
    const header = zip.read(start, 30);
    if (header.readUInt32LE(0) !== LOCAL) return;
    const flags = header.readUInt16LE(6);
    const data = start + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
    const size = flags & 8 ? nextHeader(zip, data) - data : header.readUInt32LE(18);
    const path = zip.read(start + 30, header.readUInt16LE(26)).toString();
    yield {
      path,
      flags,
      method: header.readUInt16LE(8),
      start,
      size,
      checksum: flags & 8 ? undefined : header.readUInt32LE(14),
    };
    start = data + size;
  }
}

function nextHeader(zip: Seekable, from: number): number {
  const step = 2 ** 16;
  for (let at = from; at < zip.size; at += step) {
    const found = zip.read(at, step + 3).indexOf('PK\x03\x04', 0, 'latin1');
    if (found >= 0) return at + found;
  }
  return Math.max(from, zip.size);
}

/** The files of an archive. It is not `whole` if its directory is lost, and then there may have been more. */
export function zipEntries(zip: Seekable, allowance: Allowance): { entries: ZipEntry[]; whole: boolean } {
  const central = [...centralListings(zip)];
  const listings = central.length > 0 ? central : [...localListings(zip)];
  const open = ({ path, flags, method, start, size, checksum }: Listing): Input => {
    const name = `${path} in ${zip.name}`;
    if (flags & 1) throw new Failure('input', `${name} is protected by a password. Unpack it first.`);
    if (method !== 0 && method !== 8)
      throw new Failure('input', `${name} is packed by a method other than Deflate. Unpack it first.`);
    const header = start + 30 <= zip.size ? zip.read(start, 30) : Buffer.alloc(30);
    if (header.readUInt32LE(0) !== LOCAL) throw new Failure('input', `${name} is damaged.`);
    const data = start + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
    return unzipped(name, { packed: () => range(zip, data, data + size), deflated: method === 8, checksum }, allowance);
  };
  const entries = listings
    .filter(({ path }) => !path.endsWith('/'))
    .map((listing) => ({ path: listing.path, open: () => open(listing) }));
  return { entries, whole: central.length > 0 };
}
