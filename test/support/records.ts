export const BOOK = '00000nam a2200000 i 4500';
export const AUTHORITY = '00000nz  a2200000n  4500';

/** A field from a line such as `001 b1` or `245 14 $aThe title`, where `_` is a blank indicator. */
export function field(line) {
  const tag = line.slice(0, 3);
  if (tag.startsWith('00')) return { tag, value: line.slice(4) };
  const [ind1, ind2] = line.slice(4, 6).replaceAll('_', ' ');
  const parts = line.slice(7).split('$').slice(1);
  return { tag, ind1, ind2, subfields: parts.map((part) => ({ code: part[0], value: part.slice(1) })) };
}

/** The reverse of `field`. */
export function line(field) {
  if (!field.subfields) return `${field.tag} ${field.value}`;
  const subfields = field.subfields.map(({ code, value }) => `$${code}${value}`).join('');
  return `${field.tag} ${(field.ind1 + field.ind2).replaceAll(' ', '_')} ${subfields}`;
}

export function lines(record, tag = '') {
  return record.fields.filter((field) => field.tag.startsWith(tag)).map(line);
}

/** A record from its lines. A first line of `LDR ...` gives the leader; the default is a book's. */
export function record(...text) {
  const hasLeader = text[0]?.startsWith('LDR ');
  return { leader: hasLeader ? text[0].slice(4) : BOOK, fields: text.slice(hasLeader ? 1 : 0).map(field) };
}

/** An entry for an English book of 2001. */
export function bib(number, ...text) {
  const fixed = '008 200101s2001    xxu           000 0 eng d';
  return { kind: 'bib', schema: 'marc21', record: record(`001 ${number}`, '003 TEST', fixed, ...text) };
}

/** An entry for an established LC name or subject. */
export function authority(number, ...text) {
  const fixed = '008 200101n| azannaaan          |a aaa      ';
  const head = [`LDR ${AUTHORITY}`, `001 ${number}`, '003 TEST', fixed];
  return { kind: 'authority', schema: 'marc21', record: record(...head, ...text) };
}
