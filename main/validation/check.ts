import type { Catalog } from '#main/catalog/catalog.ts';
import type { Job } from '#main/catalog/job.ts';
import type { Reading } from '#main/exchange/read.ts';
import type { FindingList, ListedFinding, PlainFinding, RuleTally, ValidationReport } from '#shared/api/validation.ts';
import { isMarcSchema, type StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { isDublinCore } from '#shared/dublin-core/record.ts';
import { LEADER } from '#shared/marc/fixed/layout.ts';
import { controlValue } from '#shared/marc/record.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';
import { RULE_IDS, RULES, type RuleId } from '#shared/marc/validation/rules.ts';
import { disabledRulesSetting, localFieldsSetting } from '#shared/marc/validation/settings.ts';
import { type ValidationOptions, validate } from '#shared/marc/validation/validate.ts';

export function validationOptions(catalog: Catalog | undefined, ignore: readonly RuleId[] = []): ValidationOptions {
  return {
    disabledRules: [...(catalog?.setting(disabledRulesSetting) ?? []), ...ignore],
    localFields: catalog?.setting(localFieldsSetting),
  };
}

export function plain({ fix, ...finding }: Finding): PlainFinding {
  return fix ? { ...finding, fix: fix.label } : finding;
}

/** The MARC and Dublin Core records among these ids, or of the whole catalog. */
export function* checkedEntries(catalog: Catalog, job: Job, ids?: readonly number[]): Generator<StoredEntry> {
  const total = ids?.length ?? Object.values(catalog.counts()).reduce((sum, count) => sum + count, 0);
  let done = 0;
  for (const entry of ids ? ids.values().map((id) => catalog.find(id)) : catalog.entries()) {
    job.progress('Checking records', done++, total);
    if (entry && (isMarcSchema(entry.schema) || isDublinCore(entry.schema))) yield entry;
  }
}

export function listFindings(readings: Iterable<Reading>, options: ValidationOptions): FindingList {
  const findings: ListedFinding[] = [];
  const ofReading = (rule: RuleId, messages: string[]): Finding[] =>
    options.disabledRules?.includes(rule)
      ? []
      : messages.map((message) => ({ rule, severity: RULES[rule].severity, tag: LEADER, message }));
  let read = 0;
  for (const { position, warnings, entry, rejection } of readings) {
    read++;
    const found = entry
      ? [...ofReading('damaged', warnings), ...validate(entry, options)]
      : ofReading('unreadable', [rejection.reason]);
    if (found.length === 0) continue;
    const names = entry && { controlNumber: controlValue(entry.record, '001'), title: titleOf(entry) };
    for (const finding of found) findings.push({ record: position, ...names, ...plain(finding) });
  }
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return { read, errors, warnings: findings.length - errors, findings };
}

export function tally(
  entries: Iterable<StoredEntry>,
  options: ValidationOptions,
): Omit<ValidationReport, 'lastChange'> {
  const rules = new Map<RuleId, RuleTally>(RULE_IDS.map((rule) => [rule, { rule, ids: [], fixable: 0 }]));
  const counts = { checked: 0, withErrors: 0, withWarnings: 0 };
  for (const entry of entries) {
    const findings = validate(entry, options);
    counts.checked++;
    if (findings.some(({ severity }) => severity === 'error')) counts.withErrors++;
    else if (findings.length > 0) counts.withWarnings++;
    for (const [rule, found] of Map.groupBy(findings, (finding) => finding.rule)) {
      const broken = rules.get(rule);
      broken?.ids.push(entry.id);
      if (broken && found.some(({ fix }) => fix)) broken.fixable++;
    }
  }
  return { ...counts, rules: [...rules.values()].filter(({ ids }) => ids.length > 0) };
}
