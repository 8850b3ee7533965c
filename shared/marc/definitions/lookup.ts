import authority from '#resources/marc/fields/marc21-authority.json' with { type: 'json' };
import bib from '#resources/marc/fields/marc21-bib.json' with { type: 'json' };
import copies from '#resources/marc/fields/marc21-copies.json' with { type: 'json' };
import holdings from '#resources/marc/fields/marc21-holdings.json' with { type: 'json' };
import oclc from '#resources/marc/fields/marc21-oclc.json' with { type: 'json' };
import marc21 from '#resources/marc/fields/marc21-shared.json' with { type: 'json' };
import unimarcAuthority from '#resources/marc/fields/unimarc-authority.json' with { type: 'json' };
import unimarcBib from '#resources/marc/fields/unimarc-bib.json' with { type: 'json' };
import unimarc from '#resources/marc/fields/unimarc-shared.json' with { type: 'json' };
import { isControlTag } from '../record.ts';
import { type FieldDefinition, type Format, formatKey } from './definition.ts';
import { type LocalField, layOver } from './local.ts';
import { allowsAnySubfield, parseIndicator, parseSubfields, type Sets } from './notation.ts';

interface Row {
  tag: string;
  label: string;
  help: string;
  repeats?: boolean;
  obsolete?: boolean;
  ind1?: string;
  ind2?: string;
  subfields?: string;
}

interface Table {
  sets: Sets;
  fields: Row[];
}

/** Of the fields that the formats share, holdings have only these. */
const IN_HOLDINGS = /^(00.|016|02[0-4]|035|040|066|361|85[67]|88[034])$/;

/** A later table takes the place of an earlier one. A bibliographic record may carry its holdings fields. */
const TABLES: Record<string, () => Table[]> = {
  'marc21 bib': () => [marc21, copies, bib, oclc],
  'marc21 authority': () => [marc21, authority],
  'marc21 holdings': () => [
    { ...marc21, fields: marc21.fields.filter(({ tag }) => IN_HOLDINGS.test(tag)) },
    copies,
    holdings,
  ],
  'unimarc bib': () => [unimarc, unimarcBib],
  'unimarc authority': () => [unimarc, unimarcAuthority],
};

/** Each row is parsed when it is first asked for. */
type Definitions = Map<string, () => FieldDefinition>;

const standards = new Map<string, Definitions>();
const overlaid = new WeakMap<readonly LocalField[], Map<string, Definitions>>();

function parseRow(row: Row, sets: Sets, origin: FieldDefinition['origin']): FieldDefinition {
  return {
    tag: row.tag,
    label: row.label,
    help: row.help,
    repeatable: row.repeats === true,
    obsolete: row.obsolete === true,
    control: isControlTag(row.tag),
    origin,
    indicators: [parseIndicator(row.ind1, sets), parseIndicator(row.ind2, sets)],
    subfields: row.subfields ? parseSubfields(row.subfields, sets) : [],
    open: row.subfields !== undefined && allowsAnySubfield(row.subfields, sets),
  };
}

function standardDefinitions(key: string): Definitions {
  let definitions = standards.get(key);
  if (definitions) return definitions;
  definitions = new Map();
  const tables = TABLES[key]?.() ?? [];
  const sets: Sets = Object.assign({}, ...tables.map((table) => table.sets));
  for (const table of tables) {
    for (const row of table.fields) {
      let parsed: FieldDefinition | undefined;
      definitions.set(row.tag, () => {
        parsed ??= parseRow(row, sets, table === oclc ? 'oclc' : 'standard');
        return parsed;
      });
    }
  }
  standards.set(key, definitions);
  return definitions;
}

function definitionsOf(format: Format, localFields: readonly LocalField[] | undefined): Definitions {
  const key = formatKey(format);
  if (!localFields?.length) return standardDefinitions(key);
  const byFormat = overlaid.get(localFields) ?? new Map<string, Definitions>();
  const known = byFormat.get(key);
  if (known) return known;
  const definitions = new Map(standardDefinitions(key));
  for (const local of localFields.filter((field) => formatKey(field) === key)) {
    const standard = definitions.get(local.tag)?.();
    const definition = layOver(local, standard?.origin === 'standard' ? standard : undefined);
    definitions.set(local.tag, () => definition);
  }
  overlaid.set(localFields, byFormat.set(key, definitions));
  return definitions;
}

/** Whether there are tables for this format. */
export function hasDefinitions(format: Format): boolean {
  return formatKey(format) in TABLES;
}

export function fieldDefinition(
  format: Format,
  tag: string,
  localFields?: readonly LocalField[],
): FieldDefinition | undefined {
  return definitionsOf(format, localFields).get(tag)?.();
}

/** Every field of a format, in the order of the tags. */
export function fieldDefinitions(format: Format, localFields?: readonly LocalField[]): FieldDefinition[] {
  return [...definitionsOf(format, localFields).values()].map((get) => get()).sort((a, b) => (a.tag < b.tag ? -1 : 1));
}

/** Both standards leave tags with a 9 to the library. 490 is the one exception. */
export function isLocalTag(tag: string): boolean {
  return tag.includes('9') && tag !== '490';
}
