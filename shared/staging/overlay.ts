import type { Entry } from '#shared/catalog/entry.ts';
import { fieldDefinition } from '#shared/marc/definitions/lookup.ts';
import { partnersOf } from '#shared/marc/linkage.ts';
import { type ControlField, controlValue, type Field, type MarcRecord, sameRecord } from '#shared/marc/record.ts';
import { align, LEADER_TAG, placeOf, type Side } from './align.ts';
import { assemble } from './assemble.ts';
import { type Choice, includes, type Line, lineKey, type Picks } from './line.ts';
import { type FieldAction, type OverlayRule, ruleFor } from './overlay-rules.ts';

/** With `pick`, the existing record takes only the fields that a person chose. */
export type OverlayMode = 'replace' | 'merge' | 'pick';

export interface Overlay {
  record: MarcRecord;
  lines: Line[];
}

export interface OverlayPlan {
  mode: OverlayMode;
  rules: readonly OverlayRule[];
  picks?: Picks;
}

type Subject = Pick<Entry, 'kind' | 'schema' | 'record'>;

function choiceOf(existing: boolean, incoming: boolean): Choice {
  if (existing) return incoming ? 'both' : 'existing';
  return incoming ? 'incoming' : 'neither';
}

/** Local fields repeat, whatever OCLC's tables say of its own use of the same tags. */
function isRepeatable(subject: Subject, { tag }: Field): boolean {
  if (tag === LEADER_TAG || tag === '001' || placeOf(tag, subject.schema === 'marc21') === '1XX') return false;
  return /^(9\d\d|[56]9\d)$/.test(tag) || (fieldDefinition(subject, tag)?.repeatable ?? true);
}

/** An 880 comes and goes with the field that it is paired with. */
function followPartners(lines: Line[], side: Side, record: MarcRecord, picked: (line: Line) => boolean): void {
  if (!record.fields.some(({ tag }) => tag === '880')) return;
  const lineOf = new Map(lines.map((line) => [line[side], line]));
  for (const [at, [partner = -1]] of partnersOf(record)) {
    const [line, regular] = [lineOf.get(record.fields[at]), lineOf.get(record.fields[partner])];
    if (!line || !regular || line[side]?.tag !== '880' || picked(line)) continue;
    if (regular.likeness === 'same' || (line.likeness === 'same' && includes(regular, side))) continue;
    const stays = (other: Side): boolean => (other === side ? includes(regular, side) : includes(line, other));
    line.choice = line.likeness === 'same' ? line.choice : choiceOf(stays('existing'), stays('incoming'));
  }
}

function applyRules(existing: Subject, incoming: MarcRecord, { mode, rules }: OverlayPlan): Line[] {
  const marc21 = existing.schema === 'marc21';
  const actionFor = (field: Field): FieldAction =>
    mode === 'pick' ? 'keep' : (ruleFor(rules, field, existing)?.action ?? (mode === 'replace' ? 'take' : 'add'));
  const placesIn = ({ fields }: MarcRecord): Set<string> =>
    new Set([LEADER_TAG, ...fields.map(({ tag }) => placeOf(tag, marc21))]);
  const offered = placesIn(incoming);
  const filled = new Set<string>();
  const pairs = align(existing.record, incoming, marc21);
  const kept = pairs.map(({ existing: field, likeness }) => {
    if (!field) return false;
    const place = placeOf(field.tag, marc21);
    // A merge removes a field only for another to take its place.
    const stays = actionFor(field) !== 'take' || (mode === 'merge' && !offered.has(place));
    if (stays && (mode !== 'replace' || likeness !== 'same')) filled.add(place);
    return stays;
  });
  // The 003 says whose number the 001 is, so it never joins another agency's number.
  const [ourNumber, theirNumber] = [existing.record, incoming].map((record) => controlValue(record, '001')?.trim());
  const numberStays = filled.has('001') && ourNumber !== theirNumber;
  const numberGoes = ourNumber !== undefined && !filled.has('001') && ourNumber !== theirNumber;

  return pairs.map((pair, at): Line => {
    const field = (pair.incoming ?? pair.existing) as Field;
    const repeatable = isRepeatable(existing, field);
    let stays = kept[at] === true;
    let comes = pair.incoming !== undefined && actionFor(pair.incoming) !== 'keep';
    if (marc21 && field.tag === '003' && (numberStays || numberGoes)) {
      [stays, comes] = [numberStays && pair.existing !== undefined, numberGoes && pair.incoming !== undefined];
    } else if (comes && stays && pair.likeness !== 'differ') {
      comes = false;
    } else if (comes && !repeatable) {
      const place = placeOf(field.tag, marc21);
      comes = !filled.has(place);
      // A replace takes the incoming record as it is, faults and all.
      if (mode === 'merge') filled.add(place);
    }
    const choice = choiceOf(stays, comes);
    const isProtected = stays && mode === 'replace' && pair.likeness !== 'same';
    return { ...pair, choice, ruled: choice, isProtected, repeatable };
  });
}

/**
 * What becomes of a record that another is laid over. `replace` takes the incoming record and `merge` keeps the
 * existing one, adding what it lacks; the rules and then the picks make exceptions.
 */
export function overlay(existing: Subject, incoming: MarcRecord, plan: OverlayPlan): Overlay {
  const { mode, picks = {} } = plan;
  const lines = applyRules(existing, incoming, plan);
  const anyPicks = Object.keys(picks).length > 0;
  const pickOf = (line: Line): Choice | undefined => (anyPicks ? picks[lineKey(line)] : undefined);
  for (const line of lines) line.choice = pickOf(line) ?? line.choice;
  if (existing.schema === 'marc21') {
    followPartners(lines, 'existing', existing.record, (line) => pickOf(line) !== undefined);
    followPartners(lines, 'incoming', incoming, (line) => pickOf(line) !== undefined);
  }
  const leaders = lines.find((line) => (line.existing ?? line.incoming)?.tag === LEADER_TAG);
  const leader =
    leaders && ((includes(leaders, 'incoming') && leaders.incoming) || leaders.existing || leaders.incoming);
  const fields = assemble(
    lines.filter((line) => line !== leaders),
    { existing: existing.record.fields, incoming: incoming.fields },
    mode === 'replace' ? 'incoming' : 'existing',
  );
  const record = { leader: (leader as ControlField | undefined)?.value ?? '', fields };
  return {
    lines,
    record: onlyMovesKeptFields(lines, existing.record, incoming) ? existing.record : sameOr(record, existing.record),
  };
}

function sameOr(record: MarcRecord, existing: MarcRecord): MarcRecord {
  return sameRecord(record, existing) ? existing : record;
}

/** Loading a record again does not move the local fields that a cataloger put among its own. */
function onlyMovesKeptFields(lines: Line[], existing: MarcRecord, incoming: MarcRecord): boolean {
  const unchanged = (line: Line): boolean =>
    line.likeness === 'same' ? line.choice !== 'neither' : line.choice === (line.existing ? 'existing' : 'neither');
  if (!lines.every(unchanged)) return false;
  const twins = new Map(lines.flatMap((line) => (line.likeness === 'same' ? [[line.incoming, line.existing]] : [])));
  const places = new Map(existing.fields.map((field, at) => [field as Field | undefined, at]));
  const order = incoming.fields.flatMap((field) => places.get(twins.get(field)) ?? []);
  return order.every((place, at) => place >= (order[at - 1] ?? 0));
}
