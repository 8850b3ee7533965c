import { z } from 'zod';
import { RELATION_LABELS, type Relation, type Standing } from '#shared/authority/authority.ts';
import { type HeadingType, type MarcSchema, TYPE_LABELS, type Use } from '#shared/authority/heading.ts';
import { LINKERS, type LinkState } from '#shared/authority/link.ts';
import { entryInput, idInput, type Kind, type StoredEntry } from '#shared/catalog/entry.ts';
import type { DataField, MarcRecord } from '#shared/marc/record.ts';
import { method } from './method.ts';

export interface AuthoritySummary {
  id: number;
  schema: MarcSchema;
  heading: string;
  type: HeadingType;
  thesaurus: string;
  standing: Standing;
  provisional: boolean;
  /** The number of bibliographic records linked to it. */
  uses: number;
}

export interface HeadingLink {
  fieldIndex: number;
  tag: string;
  text: string;
  state: LinkState;
  authority?: { id: number; heading: string };
  /** The authority's heading has been changed since the link was made. */
  former: boolean;
  /** A person chose the link, or refused one. */
  chosen: boolean;
  /** The authorities that an ambiguous heading could be. */
  rivals: number[];
  /** The field in its authority's form, if it is not in that form now. */
  flipped?: DataField;
  warning?: string;
}

export interface FoundAuthority extends AuthoritySummary {
  entry: StoredEntry;
  variants: string[];
  /** The variant by which it was found. */
  via?: string;
  note?: string;
  forbids: Use[];
  /** `leading`: it is the first part of what was sought. `similar`: the spelling was corrected. */
  match: 'exact' | 'leading' | 'words' | 'similar';
}

export interface Reference {
  relation: Relation;
  text: string;
  /** What `$i` says of the relationship. */
  label?: string;
  /** Absent if the reference leads to no authority, or to several. */
  target?: AuthoritySummary;
  /** It is not in this record, and is worked out from the other's reference to this one. */
  derived: boolean;
  /** For a narrower term: whether it has narrower terms in turn. */
  hasNarrower?: boolean;
}

export interface AuthorityDetail extends AuthoritySummary {
  entry: StoredEntry;
  variants: string[];
  notes: { label: string; text: string }[];
  sources: string[];
  references: Reference[];
  /** The chains of broader terms above it, each from the top down. */
  ancestry: AuthoritySummary[][];
  forbids: Use[];
  /** Headings that await a flip to this one. */
  pending: number;
}

export interface BrowseRow {
  /** Where the row files, for asking for the page before or after it. */
  place: BrowsePlace;
  /** Set for a variant, which leads to the authority's heading. */
  variant?: string;
  authority: AuthoritySummary;
}
export type BrowsePlace = [filing: string, authority: number, fieldIndex: number];

export interface Clash {
  /** `duplicate`: the same heading. `variant`: one's variant is the other's heading. */
  kind: 'duplicate' | 'variant';
  message: string;
  other: AuthoritySummary;
}

export interface Flip {
  /** Names the flip when it is ticked or unticked. */
  key: string;
  id: number;
  kind: Kind;
  controlNumber: string | null;
  title: string;
  from: string;
  to: string;
  before: DataField;
  after: DataField;
  reason: 'changed' | 'variant' | 'spelling' | 'merge';
  doubtful: boolean;
  /** The record has the new heading already, so the two fields become one. */
  twin: boolean;
  /** Why it is doubtful. */
  doubt?: string;
}

export interface Paged<Row> {
  total: number;
  rows: Row[];
}

export interface RecordField {
  id: number;
  title: string;
  fieldIndex: number;
  tag: string;
  text: string;
}

/** A heading with the number of records that have it, and the first of them. */
export interface HeadingCount extends RecordField {
  type: HeadingType;
  thesaurus: string;
  records: number;
  rivals: number;
}

export interface ClashRow {
  kind: Clash['kind'] | 'faulty';
  text: string;
  /** For `variant`, the first has the heading and the second has it as a variant. */
  authorities: AuthoritySummary[];
}

export interface LinkCounts {
  linked: number;
  ambiguous: number;
  unmatched: number;
  /** Headings that await a flip. */
  pending: number;
}

const enumOf = <Key extends string>(labels: Record<Key, string>) => z.enum(Object.keys(labels) as [Key, ...Key[]]);
const page = { offset: z.number().int().min(0).default(0), limit: z.number().int().min(1).max(500).default(50) };
const draft = z.object({ entry: entryInput, id: idInput.optional() });
const id = z.object({ id: idInput });
const keys = z.array(z.string()).default([]);

/** The flips to one authority, or those that a change set left; with neither, all. */
const flipScope = z.object({ authority: idInput.optional(), change: idInput.optional() });
export type FlipScope = z.output<typeof flipScope>;

const findInput = z.object({
  text: z.string().max(1000),
  schema: z.enum(['marc21', 'unimarc', 'any']).default('marc21'),
  /** By default, any. */
  types: z.array(enumOf(TYPE_LABELS)).default([]),
  thesaurus: z.string().max(100).default(''),
  limit: z.number().int().min(1).max(100).default(20),
});
export type FindRequest = z.output<typeof findInput>;

const browseInput = z.object({
  from: z.union([z.string().max(1000), z.tuple([z.string(), z.number(), z.number()])]).default(''),
  backwards: z.boolean().default(false),
  type: enumOf(TYPE_LABELS).optional(),
  showAll: z.boolean().default(false),
  limit: page.limit,
});
export type BrowseRequest = z.output<typeof browseInput>;

/** Which of a preview's flips are ticked: all `except` some, or `only` some. */
const ticksInput = z.object({ except: keys, only: z.array(z.string()).optional() });
export type Ticks = z.output<typeof ticksInput>;

const flipInput = flipScope.extend({
  ...ticksInput.shape,
  /** The doubtful flips to make too. */
  doubtful: z.union([z.literal('all'), keys]).default([]),
  /** The preview's `asOf`. If the catalog has changed since, nothing is flipped. */
  asOf: z.number().int().optional(),
  dryRun: z.boolean().default(false),
  /** Whether to answer with every flip. */
  list: z.boolean().default(false),
});
export type FlipRequest = z.output<typeof flipInput>;

const pair = { keep: idInput, drop: idInput };

export const authorityApi = {
  /** The state of each heading of a record, saved or not. */
  links: method('authority.links', 'read', draft).returns<HeadingLink[]>(),
  find: method('authority.find', 'read', findInput).returns<FoundAuthority[]>(),
  browse: method('authority.browse', 'read', browseInput).returns<{
    rows: BrowseRow[];
    before: boolean;
    after: boolean;
  }>(),
  /** Null for an authority record that has no heading. */
  detail: method('authority.detail', 'read', id).returns<AuthorityDetail | null>(),
  references: method('authority.references', 'read', id).returns<Reference[]>(),
  usedBy: method('authority.usedBy', 'read', id.extend(page)).returns<Paged<RecordField>>(),
  /** The authorities that one being written would conflict with. */
  clashes: method('authority.clashes', 'read', draft).returns<Clash[]>(),
  /** Gives authority `id` a see-also to `target`. */
  refer: method('authority.refer', 'write', id.extend({ target: idInput, relation: enumOf(RELATION_LABELS) })).returns<{
    change: number | null;
  }>(),
  /**
   * Gives authority `id` to a heading wherever it occurs: an unmatched one becomes its variant, and an ambiguous one
   * is linked to it in every record.
   */
  adopt: method(
    'authority.adopt',
    'write',
    id.extend({ record: idInput, fieldIndex: z.number().int().min(0) }),
  ).returns<{
    change: number | null;
    summary: string;
  }>(),
  link: method(
    'authority.link',
    'write',
    z.object({ linker: z.enum(LINKERS).default('default') }),
  ).returns<LinkCounts>(),
  /** `renamed` is set when the newest change set was an edit of an authority that left headings to flip. */
  pending: method('authority.pending', 'read', flipScope).returns<{
    count: number;
    renamed?: { change: number; authority: number };
  }>(),
  flips: method('authority.flips', 'read', flipScope.extend(page)).returns<
    Paged<Flip> & { doubtful: number; asOf: number }
  >(),
  /** `held` are the doubtful flips that were not made. */
  flip: method('authority.flip', 'write', flipInput).returns<{
    change: number | null;
    flipped: number;
    records: number;
    flips: Flip[];
    held: Flip[];
  }>(),
  previewMerge: method('authority.previewMerge', 'task', z.object({ ...pair, ...page })).returns<
    Paged<Flip> & { before: MarcRecord; after: MarcRecord; asOf: number }
  >(),
  merge: method(
    'authority.merge',
    'write',
    z.object({ ...pair, ...ticksInput.shape, asOf: z.number().int().optional() }),
  ).returns<{
    change: number | null;
    summary: string;
    flipped: number;
  }>(),
  clashReport: method('authority.clashReport', 'task', z.object(page)).returns<Paged<ClashRow>>(),
  headingReport: method(
    'authority.headingReport',
    'task',
    z.object({ state: z.enum(['unmatched', 'ambiguous']), ...page }),
  ).returns<Paged<HeadingCount>>(),
  /** See-also references that lead to no authority. */
  blindReport: method('authority.blindReport', 'task', z.object(page)).returns<
    Paged<RecordField & { relation: Relation }>
  >(),
};
