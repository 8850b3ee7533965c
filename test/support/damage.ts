import { expect } from 'vitest';
import { Failure } from '#shared/api/failure.ts';
import { read, write } from './files.ts';

function readOrRefuse(bytes) {
  try {
    return read(bytes);
  } catch (error) {
    if (error instanceof Failure && error.message.includes('sent.dat')) return undefined;
    throw error;
  }
}

/** Reads a damaged file, which is refused by name or gives records that can be written soundly. */
export function readDamaged(bytes) {
  const found = readOrRefuse(bytes);
  if (!found) return undefined;
  const marc = found.entries.filter(({ schema }) => schema === 'marc21' || schema === 'unimarc');
  for (const format of ['mrc', 'xml', 'mrk', 'json']) {
    const { bytes: written, written: count } = write(format, marc);
    if (count === 0) continue;
    const again = read(written);
    expect([again.records.length, again.setAside], format).toEqual([count, []]);
    expect(again.warnings).not.toMatch(/terminator|directory|The XML has/);
  }
  return found;
}
