import type { Finding } from '#shared/marc/validation/finding.ts';
import type { RuleId } from '#shared/marc/validation/rules.ts';

/** Rules whose messages are about what was typed, and name no tag, indicator or subfield. */
const PLAIN_ALREADY: ReadonlySet<RuleId> = new Set(['issn', 'other-number']);

const WORDING: Partial<Record<RuleId, string>> = {
  character: 'This has a stray character, which other systems may not show.',
  'country-code': 'A country or area is not on the standard list.',
  dates: 'The date of publication and the record’s coded dates do not agree.',
  delimiter: 'This has a hidden character that would damage an exported file.',
  empty: 'A part of this is empty.',
  'language-agreement': 'The record names two different languages as its first.',
  'language-code': 'A language is not on the standard list.',
  'non-filing': 'The title may sort under the wrong word.',
  punctuation: 'The title’s punctuation is not the standard one.',
  'relator-code': 'The role is not on the standard list.',
  'repeated-field': 'A record can have only one of these.',
  size: 'This is too long for some systems.',
};
const CODING = 'Something in the coding needs a cataloger. The MARC view has the details.';

const CODE_AND_NAME = /(?:\b\d[\dX]{2}|\$\w) \((.+)\)/;
const CODE = /\$\w|\b(?:0\d\d|\dXX)\b|indicator|subfield|leader/i;

function plainMessage({ rule, message }: Finding): string {
  if (rule === 'isbn') return message.replace(/ Correct it, or put it in \$z.*/, ' Check it against the item.');
  if (/^(required|expected)-/.test(rule)) {
    const named = message.replace(CODE_AND_NAME, '“$1”');
    return CODE.test(named) ? CODING : named;
  }
  if (PLAIN_ALREADY.has(rule)) return message;
  return WORDING[rule] ?? CODING;
}

/** A finding about a MARC record, worded for the simple view, whose reader knows no MARC. */
export function inPlainWords(finding: Finding): Finding {
  const message = plainMessage(finding);
  const { fix, rule } = finding;
  const keepsLabel = !fix || rule === 'isbn' || rule === 'issn';
  return { ...finding, message, ...(!keepsLabel && { fix: { ...fix, label: 'Correct it' } }) };
}
