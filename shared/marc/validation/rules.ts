export type Severity = 'error' | 'warning';

export interface Rule {
  /** An error breaks the structure of the standard. */
  severity: Severity;
  label: string;
  description: string;
}

const error = (label: string, description: string): Rule => ({ severity: 'error', label, description });
const warning = (label: string, description: string): Rule => ({ severity: 'warning', label, description });

/** The ids are stored in settings and printed by `validate`, so they never change. */
export const RULES = {
  unreadable: error('Unreadable record', 'In a file, each record can be read.'),
  'record-type': error('Type of record', 'Leader/06 and 07 hold defined codes.'),
  'fixed-length': error('Length of fixed fields', 'The leader, 008 and UNIMARC 100 have their set lengths.'),
  tag: error('Unknown tag', 'Each tag is defined, or is a local one.'),
  'required-field': error(
    'Required field',
    'The title or heading, 008, 852 in holdings, and what your library requires.',
  ),
  'repeated-field': error('Repeated field', 'A field that cannot repeat occurs once, and there is one main entry.'),
  indicator: error('Indicator', 'Each indicator has a defined value.'),
  subfield: error('Unknown subfield', 'Each subfield is defined for its field. $9 is always allowed.'),
  'required-subfield': error('Required subfield', 'A heading, title or note has its $a.'),
  'repeated-subfield': error('Repeated subfield', 'A subfield that cannot repeat occurs once.'),
  delimiter: error('Delimiter in the text', 'No text holds a character that ends a subfield, field or record.'),
  size: error('Size', 'ISO 2709 holds 9,999 bytes in a field and 99,999 in a record.'),
  damaged: warning('Damaged record', 'In a file, each record can be read without repair.'),
  'expected-field': warning(
    'Expected field',
    'The cataloging source (040, UNIMARC 801), 008 in holdings, and a title in Dublin Core.',
  ),
  'system-tag': warning('Tag with letters', 'Tags such as CAT or FMT mean nothing outside the system that wrote them.'),
  'local-indicator': warning('Local indicator', 'An indicator of 9, which the standard leaves to local use.'),
  obsolete: warning('Obsolete coding', 'A field, indicator, subfield or code that the standard has withdrawn.'),
  empty: warning('Empty field or subfield', 'Each field and subfield has text.'),
  character: warning('Stray character', 'No text holds a tab, a line break or the mark of a failed conversion.'),
  'fixed-code': warning(
    'Code in a fixed field',
    'Each position of the leader, 005, 006, 007 and 008 has a defined value.',
  ),
  'optional-length': warning('Length of 006 and 007', 'An 006 has 18 characters, and an 007 those of its category.'),
  isbn: warning('ISBN', 'Length, check digit and form.'),
  issn: warning('ISSN', 'Length, check digit and form.'),
  'other-number': warning('Other standard number', 'The form of an LCCN, and the check digit of a UPC or EAN.'),
  'language-code': warning('Language code', 'Codes are from the MARC list, one to a subfield.'),
  'country-code': warning('Country or area code', 'Codes are from the MARC lists, or ISO 3166 in UNIMARC.'),
  'relator-code': warning('Relator code', 'A name’s $4 is a code from the list, or a URI.'),
  'rda-type': warning('Content, media and carrier type', 'In 336, 337 and 338, the term, the code and $2 agree.'),
  'language-agreement': warning('008 against 041', 'The language in 008 is the first one in 041.'),
  dates: warning('Dates', 'The dates in 008 fit their type, and the date in 260 or 264.'),
  'non-filing': warning('Non-filing count', 'The indicator skips the initial article, and nothing else.'),
  source: warning('Source in $2', 'An indicator that points to $2 has one, and a subject with $2 has indicator 7.'),
  pairing: warning('880 pairing', 'Each $6 is well formed and has its partner.'),
  'related-field': warning(
    'Fields that go together',
    '240 and a traced title need a 1XX, a traced 490 an 8XX, and an 863 its 853.',
  ),
  punctuation: warning(
    'Title punctuation',
    'In a record with ISBD punctuation, 245 begins with $a and has the marks before $b, $c, $n and $p.',
  ),
} satisfies Record<string, Rule>;

export type RuleId = keyof typeof RULES;
export const RULE_IDS = Object.keys(RULES) as [RuleId, ...RuleId[]];
