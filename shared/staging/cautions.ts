import levels from '#resources/staging/encoding-levels.json' with { type: 'json' };
import type { Entry } from '#shared/catalog/entry.ts';
import { formatKey } from '#shared/marc/definitions/definition.ts';
import { controlValue } from '#shared/marc/record.ts';

const LEVELS: Record<string, Record<string, { rank: number; label: string }>> = levels;

/** The digits of 005, the time of the latest transaction, if it is a date at all. */
function timeOf({ record }: Entry): string | undefined {
  const digits = /^(?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d\d{0,6}/.exec(controlValue(record, '005')?.trim() ?? '')?.[0];
  return digits?.padEnd(14, '0');
}

function shown(time: string, withHour: boolean): string {
  return time.replace(/(....)(..)(..)(..)(..)(..)/, withHour ? '$1-$2-$3 $4:$5:$6' : '$1-$2-$3');
}

/** Headings, description and notes: not numbers, codes, or the local fields that an overlay keeps. */
function described({ record }: Entry): number {
  return record.fields.reduce((count, { tag }) => count + Number(/^(?!33[678]|[56]9)[1-8]\d\d$/.test(tag)), 0);
}

/** Whether it lacks a third of the other's description, and more than an ordinary correction would take away. */
export function isBrieferThan(existing: Entry, incoming: Entry): boolean {
  const ours = described(existing);
  return existing.kind === 'bib' && ours - described(incoming) >= Math.max(3, ours / 3);
}

/** What makes an incoming record look worse than the one that it would replace. */
export function cautionsFor(existing: Entry, incoming: Entry): string[] {
  const cautions: string[] = [];
  const [ours, theirs] = [timeOf(existing), timeOf(incoming)];
  if (ours && theirs && theirs < ours) {
    const sameDay = ours.slice(0, 8) === theirs.slice(0, 8);
    cautions.push(`The incoming record is older: ${shown(theirs, sameDay)} against ${shown(ours, sameDay)}.`);
  }
  const [held, offered] = [existing, incoming].map(
    (entry) => LEVELS[formatKey(entry)]?.[entry.record.leader.charAt(17)],
  );
  if (held && offered && offered.rank < held.rank) {
    cautions.push(`The incoming record has a lower encoding level: “${offered.label}” against “${held.label}”.`);
  }
  if (isBrieferThan(existing, incoming)) {
    const counts = `${described(incoming)} against ${described(existing)}`;
    cautions.push(`The incoming record has far fewer descriptive fields: ${counts}.`);
  }
  return cautions;
}
