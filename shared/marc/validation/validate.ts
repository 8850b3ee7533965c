import { isMarcSchema } from '#shared/catalog/entry.ts';
import { dublinCoreFindings } from '#shared/dublin-core/findings.ts';
import { isDublinCore } from '#shared/dublin-core/record.ts';
import type { LocalField } from '../definitions/local.ts';
import { fieldDefinition, isLocalTag } from '../definitions/lookup.ts';
import { LEADER } from '../fixed/layout.ts';
import { governingTag } from '../linkage.ts';
import { isDataField, type MarcRecord } from '../record.ts';
import { checkAgreement } from './agreement.ts';
import { checkDesignators } from './designators.ts';
import { checkRequired, checkTags } from './fields.ts';
import type { Finding } from './finding.ts';
import { checkFixedFields } from './fixed-fields.ts';
import { type DefinedField, type Inspection, profileOf } from './inspection.ts';
import { checkNonFiling } from './non-filing.ts';
import { checkPunctuation } from './punctuation.ts';
import { checkRdaTypes } from './rda-types.ts';
import { checkPairing, checkRelatedFields } from './relations.ts';
import { RULES } from './rules.ts';
import { checkSubfieldValues } from './subfield-values.ts';
import { checkCharacters, checkTransport } from './transport.ts';

export interface ValidationOptions {
  disabledRules?: readonly string[];
  localFields?: readonly LocalField[];
}

type Subject = Inspection['entry'];

const CHECKS: readonly ((inspection: Inspection) => void)[] = [
  checkTags,
  checkRequired,
  checkFixedFields,
  checkAgreement,
  checkDesignators,
  checkSubfieldValues,
  checkRdaTypes,
  checkNonFiling,
  checkPairing,
  checkRelatedFields,
  checkPunctuation,
  checkCharacters,
  checkTransport,
];

/** A fix can uncover another fault in its field, but not without end. */
const MAX_ROUNDS = 50;

function definedFields(entry: Subject, localFields: readonly LocalField[]): DefinedField[] {
  const defined: DefinedField[] = [];
  entry.record.fields.forEach((field, index) => {
    if (!isDataField(field)) return;
    const tag = entry.schema === 'marc21' ? governingTag(field) : field.tag;
    let definition = fieldDefinition(entry, tag, localFields);
    if (!definition && !isLocalTag(tag)) definition = fieldDefinition(entry, field.tag, localFields);
    if (definition && !definition.control && definition.origin !== 'oclc') defined.push({ field, index, definition });
  });
  return defined;
}

/** What is wrong with a record: the leader first, then its fields in order, then the fields that it lacks. */
export function validate(entry: Subject, { disabledRules = [], localFields = [] }: ValidationOptions = {}): Finding[] {
  if (isDublinCore(entry.schema))
    return dublinCoreFindings(entry.record).filter(({ rule }) => !disabledRules.includes(rule));
  if (!isMarcSchema(entry.schema)) return [];
  const findings: Finding[] = [];
  const inspection: Inspection = {
    entry,
    profile: profileOf(entry),
    localFields,
    defined: definedFields(entry, localFields),
    report(rule, place, message, fix) {
      if (!disabledRules.includes(rule))
        findings.push({ rule, severity: RULES[rule].severity, ...place, message, ...(fix && { fix }) });
    },
  };
  for (const check of CHECKS) check(inspection);
  const rank = ({ tag, fieldIndex }: Finding): number =>
    fieldIndex ?? (tag === LEADER ? -1 : entry.record.fields.length);
  return findings.sort((a, b) => rank(a) - rank(b));
}

/** The record with every certain fix made, or with those for the findings that `wanted` picks. */
export function applyFixes(
  entry: Subject,
  options: ValidationOptions = {},
  wanted: (finding: Finding) => boolean = () => true,
): MarcRecord {
  let { record } = entry;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const fixable = validate({ ...entry, record }, options).filter((finding) => finding.fix && wanted(finding));
    if (fixable.length === 0) break;
    // One fix to a field in each round, from the last field back, so that no index goes stale.
    for (const [first] of [...Map.groupBy(fixable, ({ fieldIndex }) => fieldIndex).values()].reverse()) {
      record = first?.fix?.apply(record) ?? record;
    }
  }
  return record;
}
