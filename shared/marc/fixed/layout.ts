import authority from '#resources/marc/fixed/marc21-authority.json' with { type: 'json' };
import bib from '#resources/marc/fixed/marc21-bib.json' with { type: 'json' };
import holdings from '#resources/marc/fixed/marc21-holdings.json' with { type: 'json' };
import physical from '#resources/marc/fixed/marc21-physical.json' with { type: 'json' };
import unimarc from '#resources/marc/fixed/unimarc.json' with { type: 'json' };
import { type CodedValue, type Format, formatKey } from '../definitions/definition.ts';
import { parseValues, type Sets } from '../definitions/notation.ts';

/** A run of positions with one meaning, such as 008/35-37. */
export interface FixedElement {
  start: number;
  length: number;
  /** What catalogers call it, such as `DtSt`. */
  short: string;
  label: string;
  /** `several` is up to `length` codes of one character, from the left. */
  takes: 'code' | 'several' | 'text' | 'language' | 'country';
  values: readonly CodedValue[];
  /** For text: what it must look like unless it is one of `values`, and that in words. */
  pattern?: RegExp;
  hint?: string;
  /** Whether `|`, "not coded", may stand here. */
  fillable: boolean;
}

export interface FixedLayout {
  /** The type of material, such as "Book". */
  label: string;
  /** The full length, then any shorter ones that the standard allows. Empty where the type is not known. */
  lengths: readonly number[];
  elements: readonly FixedElement[];
}

interface Table {
  sets: Sets;
  layouts: Record<string, { label: string; lengths: number[]; elements: Row[] }>;
}

interface Row {
  at: string;
  short: string;
  label: string;
  codes?: string;
  takes?: string;
  pattern?: string;
  hint?: string;
  noFill?: boolean;
}

export const LEADER = 'LDR';

/** By Leader/06 or 006/00. */
const MATERIALS: Record<string, string> = {
  at: 'books',
  s: 'continuing',
  m: 'computer',
  ef: 'maps',
  cdij: 'music',
  gkor: 'visual',
  p: 'mixed',
};
/** 006/01-17 is 008/18-34. */
const SHIFT_006 = -17;

const FORMATS: Record<string, { table: Table; prefix: string; tags: string[] }> = {
  'marc21 bib': { table: bib, prefix: '', tags: ['008', '006', '007'] },
  'marc21 authority': { table: authority, prefix: '', tags: ['008'] },
  'marc21 holdings': { table: holdings, prefix: '', tags: ['008', '007'] },
  'unimarc bib': { table: unimarc, prefix: 'bib-', tags: ['100'] },
  'unimarc authority': { table: unimarc, prefix: 'authority-', tags: ['100'] },
};

const layouts = new Map<string, FixedLayout>();

function parseElement(row: Row, sets: Sets, inLeader: boolean): FixedElement {
  const [start = 0, end = start] = row.at.split('-').map(Number);
  return {
    start,
    length: end - start + 1,
    short: row.short,
    label: row.label,
    takes: (row.takes as FixedElement['takes'] | undefined) ?? (row.pattern ? 'text' : 'code'),
    values: row.codes ? parseValues(row.codes, sets) : [],
    pattern: row.pattern ? new RegExp(`^(?:${row.pattern})$`) : undefined,
    hint: row.hint,
    fillable: !inLeader && !row.noFill,
  };
}

function read({ sets, layouts: all }: Table, name: string | undefined, shift = 0): FixedLayout | undefined {
  const layout = name !== undefined && Object.hasOwn(all, name) ? all[name] : undefined;
  const inLeader = name?.endsWith('leader') === true;
  const elements = layout?.elements.map((row) => parseElement(row, sets, inLeader)) ?? [];
  return layout && { ...layout, elements: elements.map((element) => ({ ...element, start: element.start + shift })) };
}

function materialOf(type: string): string | undefined {
  return type === '' ? undefined : Object.entries(MATERIALS).find(([types]) => types.includes(type))?.[1];
}

/** Text is a continuing resource or a book by Leader/07. A manuscript is always a book. */
function materialOfLeader(leader: string): string | undefined {
  if (leader[6] === 's') return undefined;
  return /^a[bis]/.test(leader.slice(6)) ? 'continuing' : materialOf(leader.charAt(6));
}

function build(format: Format, tag: string, type: string | undefined): FixedLayout {
  const { table = bib, prefix = '' } = FORMATS[formatKey(format)] ?? {};
  const [common, own] =
    tag === '007'
      ? [read(physical, 'category'), read(physical, type)]
      : tag === '006'
        ? [read(table, 'additional'), read(table, type, SHIFT_006)]
        : [read(table, prefix + (tag === LEADER ? 'leader' : 'general')), read(table, type)];
  return {
    label: own?.label ?? common?.label ?? '',
    lengths: (tag === '007' ? own : common)?.lengths ?? [],
    elements: [...(common?.elements ?? []), ...(own?.elements ?? [])].sort((a, b) => a.start - b.start),
  };
}

/** The tags of a format's fixed fields, the mandatory one first. In UNIMARC it is 100, whose `$a` is coded. */
export function fixedTags(format: Format): readonly string[] {
  return FORMATS[formatKey(format)]?.tags ?? [];
}

/** The layout of the leader or of a fixed field. That of 008 follows the leader; 006 and 007 follow their own first code. */
export function fixedLayout(format: Format, tag: string, leader: string, value = ''): FixedLayout | undefined {
  const name = formatKey(format);
  const tags = FORMATS[name]?.tags;
  if (!tags || (tag !== LEADER && !tags.includes(tag))) return undefined;
  let type: string | undefined;
  if (tag === '007') type = value.charAt(0);
  else if (tag === '006') type = materialOf(value.charAt(0));
  else if (tag === '008' && format.kind === 'bib') type = materialOfLeader(leader);
  const key = `${name} ${tag} ${type}`;
  const layout = layouts.get(key) ?? build(format, tag, type);
  layouts.set(key, layout);
  return layout;
}

/** Such as `06` or `35-37`. */
export function positionsOf({ start, length }: FixedElement): string {
  const two = (position: number): string => String(position).padStart(2, '0');
  return length === 1 ? two(start) : `${two(start)}-${two(start + length - 1)}`;
}
