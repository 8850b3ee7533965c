import { linkageOf } from '#shared/marc/linkage.ts';
import { type Field, isDataField } from '#shared/marc/record.ts';
import type { Side } from './align.ts';
import { includes, type Line } from './line.ts';

/** After the last field with the highest tag that is not above this one, since records are seldom in strict order. */
function placeFor(fields: readonly Field[], tag: string): number {
  let best = -1;
  fields.forEach((field, at) => {
    if (field.tag <= tag && field.tag >= (fields[best]?.tag ?? '')) best = at;
  });
  return best + 1;
}

/** Gives the paired fields that join a record new `$6` numbers, where the record already uses theirs. */
function renumbered(guests: readonly Field[], hosts: readonly Field[]): Map<Field, Field> {
  const numberOf = (field: Field): number => linkageOf(field)?.occurrence ?? 0;
  const pairOf = (field: Field): string =>
    `${field.tag === '880' ? linkageOf(field)?.tag : field.tag}-${numberOf(field)}`;
  const changed = new Map<Field, Field>();
  const linked = guests.filter((field) => numberOf(field) > 0);
  if (linked.length === 0) return changed;
  const taken = new Set(hosts.map(numberOf));
  let free = Math.max(...taken, ...linked.map(numberOf));
  for (const pair of Map.groupBy(linked, pairOf).values()) {
    // Half of a pair belongs with the half that the record already has.
    const whole = pair.some(({ tag }) => tag === '880') && pair.some(({ tag }) => tag !== '880');
    if (!whole || !taken.has(numberOf(pair[0] as Field))) continue;
    const number = `-${String(++free).padStart(2, '0')}`;
    for (const field of pair.filter(isDataField)) {
      const subfields = field.subfields.map((subfield) =>
        subfield.code === '6' ? { ...subfield, value: subfield.value.replace(/-\d+/, number) } : subfield,
      );
      changed.set(field, { ...field, subfields });
    }
  }
  return changed;
}

/** The chosen fields as one list. Those of the `base` record keep their order, and the others join them by tag. */
export function assemble(lines: readonly Line[], records: Record<Side, readonly Field[]>, base: Side): Field[] {
  const other = base === 'incoming' ? 'existing' : 'incoming';
  const dropped = new Set<Field>();
  const standIns = new Map<Field, Field>();
  const joining = new Set<Field>();
  for (const line of lines) {
    const [host, guest] = [line[base], line[other]];
    if (line.likeness === 'same' && line.choice !== 'neither') continue;
    if (host && !includes(line, base)) {
      if (guest && includes(line, other)) standIns.set(host, guest);
      else dropped.add(host);
    } else if (guest && includes(line, other)) joining.add(guest);
  }
  const hosts = records[base].filter((field) => !dropped.has(field));
  const fields = hosts.map((field) => standIns.get(field) ?? field);
  const guests = records[other].filter((field) => joining.has(field));
  // Where the existing record has a protected tag, its occurrences stay first and in their order.
  const ranks = new Map<Field | undefined, number>(records.existing.map((field, at) => [field, at]));
  for (const line of lines) if (line.likeness === 'same') ranks.set(line.incoming, ranks.get(line.existing) ?? 0);
  const rankOf = (field: Field): number => ranks.get(field) ?? Number.POSITIVE_INFINITY;
  for (const guest of guests) {
    const later =
      other === 'existing' ? fields.findIndex((field) => field.tag === guest.tag && rankOf(field) > rankOf(guest)) : -1;
    fields.splice(later < 0 ? placeFor(fields, guest.tag) : later, 0, guest);
  }
  const changed = renumbered(
    [...standIns.values(), ...guests],
    hosts.filter((field) => !standIns.has(field)),
  );
  return changed.size === 0 ? fields : fields.map((field) => changed.get(field) ?? field);
}
