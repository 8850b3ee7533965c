import { spawnSync } from 'node:child_process';
import { UNWATCHED } from '#main/catalog/job.ts';
import { readRecords } from '#main/exchange/read.ts';
import { writeBytes } from '#main/exchange/write.ts';
import { isDataField } from '#shared/marc/record.ts';

export function installed(command, ...args) {
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0;
}

/** ISO 2709 laid out apart from the product, with no check of sizes. As `latin1`, each character is one raw byte. */
export function iso(records, encoding = 'utf8') {
  const digits = (value, width) => String(value).padStart(width, '0');
  const laid = records.map(({ leader, fields }) => {
    let [directory, data] = ['', ''];
    for (const field of fields) {
      const subfields = field.subfields?.map(({ code, value }) => `\x1f${code}${value}`).join('');
      const text = isDataField(field) ? field.ind1 + field.ind2 + subfields : field.value;
      const bytes = `${Buffer.from(text, encoding).toString('latin1')}\x1e`;
      directory += field.tag + digits(bytes.length, 4) + digits(data.length, 5);
      data += bytes;
    }
    const base = 25 + directory.length;
    const length = digits(Math.min(99_999, base + data.length + 1), 5);
    return `${length}${leader.slice(5, 12)}${digits(base, 5)}${leader.slice(17)}${directory}\x1e${data}\x1d`;
  });
  return Buffer.from(laid.join(''), 'latin1');
}

/** What MarcDesk makes of a file with these contents. */
export function read(contents, options = {}) {
  const readings = [...readRecords({ bytes: Buffer.from(contents), name: 'sent.dat' }, options, UNWATCHED)];
  const entries = readings.flatMap(({ entry }) => entry ?? []);
  return {
    readings,
    entries,
    records: entries.map(({ record }) => record),
    numbers: entries.map(({ record }) => record.fields.find(({ tag }) => tag === '001')?.value),
    setAside: readings.flatMap(({ position, rejection }) => (rejection ? [{ position, ...rejection }] : [])),
    warnings: readings.flatMap(({ warnings }) => warnings).join('\n'),
  };
}

/** Writes entries, or bare records as MARC 21. */
export function write(format, items, options = {}) {
  const entries = items.map((item) => (item.record ? item : { kind: 'bib', schema: 'marc21', record: item }));
  return writeBytes(
    { format, encoding: 'utf8', ...options },
    entries.map((entry, at) => ({ entry, position: at + 1 })),
  );
}
