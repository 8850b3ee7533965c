import type { Catalog } from '#main/catalog/catalog.ts';
import type { HeadingLink } from '#shared/api/authority.ts';
import { hintedNumbers, readAuthority, recordDay } from '#shared/authority/authority.ts';
import { flipField, isPunctuated, spelling, tagFor } from '#shared/authority/flip.ts';
import {
  controlledHeadings,
  type Heading,
  type HeadingType,
  headingText,
  type Use,
} from '#shared/authority/heading.ts';
import { type Candidate, headingIdentity, type Link, linkHeading, type Target } from '#shared/authority/link.ts';
import { lastLinkingSetting } from '#shared/authority/settings.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import type { DataField } from '#shared/marc/record.ts';

export interface StoredTarget extends Target {
  heading: string;
  spelling: string;
  day: string;
  provisional: number;
}

export interface LinkedHeading extends Link<StoredTarget> {
  heading: Heading;
}

type TargetRow = Omit<StoredTarget, 'subdivided' | 'forbids' | 'numbers'> & {
  subdivided: number;
  forbids: string;
  numbers: string;
};

const TARGET =
  'a.id, a.type, a.key, a.thesaurus, a.subdivided, a.forbids, a.numbers, a.heading, a.spelling, a.day, a.provisional';
const LINKABLE = "a.standing = 'established' AND a.schema = ?";
const SUBFIELD_MARK = /\$[a-z]/g;
const KEYS_REMEMBERED = 50_000;

const USE_WORDS: Partial<Record<Use, string>> = {
  name: 'a main or added entry (008/14)',
  subject: 'a subject (008/15)',
  series: 'a series (008/16)',
};

function toTarget(row: TargetRow): StoredTarget {
  const forbids = row.forbids.split(' ').filter(Boolean) as Use[];
  return { ...row, subdivided: row.subdivided === 1, forbids, numbers: row.numbers.split(' ') };
}

/** Links headings to the authorities as they are now. It remembers what it looked up until it is told to `forget`. */
export class Resolver {
  readonly #catalog: Catalog;
  readonly #known = new Map<string, Candidate<StoredTarget>[]>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  forget(): void {
    if (this.#known.size > 0) this.#known.clear();
  }

  candidates(schema: string, key: string): Candidate<StoredTarget>[] {
    let candidates = this.#known.get(schema + key);
    if (!candidates) {
      candidates = this.#catalog
        .sql<TargetRow & { formType: HeadingType; place: number }>(
          `SELECT ${TARGET}, f.type AS formType, f.place FROM authority_form f JOIN authority a ON a.id = f.authority_id
           WHERE f.key = ? AND ${LINKABLE} ORDER BY f.authority_id`,
        )
        .all(key, schema)
        .map((row) => ({ target: toTarget(row), type: row.formType, variant: row.place > 0 }));
      if (this.#known.size >= KEYS_REMEMBERED) this.#known.clear();
      this.#known.set(schema + key, candidates);
    }
    return candidates;
  }

  /** `id` is the record's, if it has been stored. */
  links(entry: Entry, id: number | undefined, headings: Heading[] = controlledHeadings(entry)): LinkedHeading[] {
    const held = this.#held(entry, id);
    const choices = entry.attributes?.authorityChoices ?? [];
    return headings.map((heading) => ({
      heading,
      ...linkHeading(heading, {
        candidates: (key) => {
          const candidates = this.candidates(entry.schema, key);
          return heading.use === 'reference' ? candidates.filter(({ target }) => target.id !== id) : candidates;
        },
        held: (key) => held?.get(headingIdentity({ ...heading, key })),
        choices,
        settle: (rivals) => (heading.use === 'reference' ? undefined : this.#settle(rivals, id)),
      }),
    }));
  }

  #held({ schema }: Entry, id: number | undefined): Map<string, StoredTarget> | undefined {
    if (id === undefined) return undefined;
    const rows = this.#catalog
      .sql<TargetRow & { identity: string }>(
        `SELECT ${TARGET}, h.heading AS identity FROM held_link h JOIN authority a ON a.id = h.authority_id
         WHERE h.record_id = ? AND ${LINKABLE}`,
      )
      .all(id, schema);
    return rows.length > 0 ? new Map(rows.map((row) => [row.identity, toTarget(row)])) : undefined;
  }

  /** `link` settled what was there when it ran. Later records are left to a person, and later authorities take nothing over. */
  #settle(rivals: readonly StoredTarget[], id: number | undefined): StoredTarget | undefined {
    const { linker, through } = this.#catalog.setting(lastLinkingSetting);
    if (linker === 'default' || id === undefined || id > through) return undefined;
    const present = rivals.filter((rival) => rival.id <= through);
    return present.length > 1 ? present.at(linker === 'first' ? 0 : -1) : undefined;
  }
}

/** Whether the heading is not in its authority's form. A see-also follows only a change of heading. */
export function needsFlip({ heading, state, target, level, former }: LinkedHeading): boolean {
  if (!target || !level) return false;
  if (heading.use === 'reference' && !former) return false;
  if (state === 'variant') return true;
  const written = spelling(heading, level.length);
  if (written === target.spelling) return false;
  // Older files have headings all in capitals, and $x for what is now $v. Records are not taken back to those.
  const [own, theirs] = [written, target.spelling].map((text) => text.replace(SUBFIELD_MARK, ' ')) as [string, string];
  return former === true || (own !== theirs && theirs !== theirs.toUpperCase());
}

/** Why a flip should not be made without a look at it. */
export function doubtOf(entry: Entry, { heading, state, target }: LinkedHeading): string | undefined {
  if (!target || state !== 'variant') return undefined;
  const day = recordDay(entry);
  const cited = hintedNumbers(heading).some((number) => target.numbers.includes(number));
  if (cited && heading.use !== 'reference' && target.day !== '' && day > target.day) {
    return `The record (${day.slice(0, 4)}) is newer than the authority (${target.day.slice(0, 4)}) and cites it in this form. The authority may be the one that is out of date.`;
  }
  const mainEntry = entry.kind === 'bib' && entry.schema === 'marc21' && heading.field.tag[0] === '1';
  const tag = tagFor(heading, target);
  if (mainEntry && tag !== heading.field.tag && (tag === '130' || heading.field.tag === '130')) {
    return 'The main entry would change between a title and a name, which bears on the 240 and 245 too.';
  }
  return undefined;
}

export function flippedField(
  catalog: Catalog,
  entry: Entry,
  { heading, target, level }: LinkedHeading,
): DataField | undefined {
  const preferred = target && readAuthority(catalog.get(target.id))?.preferred;
  return preferred && level && flipField(heading, level.length, preferred, isPunctuated(entry.record));
}

/** The state of each heading of a record, saved or not, against the catalog. Pass one `resolver` for many records. */
export function headingLinks(
  catalog: Catalog,
  entry: Entry,
  id?: number,
  resolver: Resolver = new Resolver(catalog),
): HeadingLink[] {
  return resolver.links(entry, id).map((link) => {
    const { heading, state, target } = link;
    const forbidden = target?.forbids.includes(heading.use);
    return {
      fieldIndex: heading.fieldIndex,
      tag: heading.field.tag,
      text: headingText(heading),
      state,
      authority: target && { id: target.id, heading: target.heading },
      former: link.former ?? false,
      chosen: link.chosen ?? false,
      rivals: link.rivals?.map((rival) => rival.id) ?? [],
      flipped: needsFlip(link) || state === 'variant' ? flippedField(catalog, entry, link) : undefined,
      warning: forbidden ? `Its authority is not for use as ${USE_WORDS[heading.use]}.` : doubtOf(entry, link),
    };
  });
}
