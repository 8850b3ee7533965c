import { isDataField, type MarcRecord } from '#shared/marc/record.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';
import { RULES, type RuleId } from '#shared/marc/validation/rules.ts';
import { baseLanguage } from '#shared/multilang/languages.ts';
import { isbnIn, issnIn } from './identifiers.ts';
import { languageOf, splitTag, textOf } from './record.ts';

/** Every element of Dublin Core is optional and repeatable, so nothing here is an error. */
export function dublinCoreFindings({ fields }: MarcRecord): Finding[] {
  const findings: Finding[] = [];
  const report = (rule: RuleId, tag: string, message: string, fieldIndex?: number): void =>
    void findings.push({ rule, severity: RULES[rule].severity, tag, message, fieldIndex });
  for (const [at, field] of fields.entries()) {
    if (!isDataField(field)) continue;
    const { tag } = field;
    const text = textOf(field).trim();
    if (!field.subfields.some(({ code, value }) => code <= 'f' && value.trim()))
      report('empty', tag, `The ${tag} has no text.`, at);
    // DSpace writes * for any language.
    for (const language of [languageOf(field), splitTag(tag)[0] === 'language' && text]) {
      if (language && language !== '*' && !baseLanguage(language))
        report('language-code', tag, `“${language}” is not a language code, such as en, eng or fr-CA.`, at);
    }
    if (text && tag === 'identifier.isbn' && !isbnIn(text)) report('isbn', tag, `“${text}” is not a valid ISBN.`, at);
    if (text && tag === 'identifier.issn' && !issnIn(`ISSN ${text}`))
      report('issn', tag, `“${text}” is not a valid ISSN.`, at);
  }
  if (!fields.some(({ tag }) => tag === 'title')) report('expected-field', 'title', 'The record has no title.');
  return findings;
}
