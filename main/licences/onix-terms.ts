import type { XmlElement } from '#main/exchange/xml/element.ts';
import { licenceField } from '#shared/licences/licence.ts';
import type { DataField } from '#shared/marc/record.ts';
import { below, type Definitions, inWords, named, textOf, texts } from './onix-words.ts';

/** Where the terms are, and what a reader calls each part. */
const SECTIONS: readonly (readonly [heading: string, ...path: string[]])[] = [
  ['Grant', 'LicenseGrant'],
  ['Use', 'UsageTerms', 'Usage'],
  ['Supply', 'SupplyTerms', 'SupplyTerm'],
  ['Continuing access', 'ContinuingAccessTerms', 'ContinuingAccessTerm'],
  ['Payment', 'PaymentTerms', 'PaymentTerm'],
  ['General', 'GeneralTerms', 'GeneralTerm'],
];
const LABELS: Record<string, string | undefined> = { user: 'Who', usedresource: 'What' };
const HEADING = /^((Usage|LicenseGrant|\w+Term)Type|(Agent|Resource|Place|TimePoint|Document)Label)$/i;
const STATUS = /^(Usage|Term)Status$/i;
const LINK = /^LicenseTextLink$/i;
/** The part of a group that says what the rest of it is. */
const QUALIFIER = /(Relator|Type)$/i;
const PROSE = /^(Name|Description|AnnotationText|IDValue|Value)$/i;

function labelOf({ name }: XmlElement): string {
  return LABELS[name.toLowerCase()] ?? inWords(name.replace(/^(Usage|LicenseGrant|\w+Term)(?=[A-Z])/i, ''));
}

function isLeaf({ children }: XmlElement): boolean {
  return children.every(({ name }) => name === 'value');
}

function reading(element: XmlElement, definitions: Definitions): string {
  if (!isLeaf(element)) {
    const parts = element.children.filter(({ name }) => !QUALIFIER.test(name));
    // A quantity reads "Not more than 30 Days" whichever way round the file has it.
    const rank = ({ name }: XmlElement): number => ['proximity', 'value', 'quantityunit'].indexOf(name.toLowerCase());
    return parts
      .toSorted((a, b) => rank(a) - rank(b))
      .map((part) => reading(part, definitions))
      .join(' ');
  }
  const text = textOf(element);
  if (PROSE.test(element.name)) return text;
  return (/TimePoint$/i.test(element.name) && definitions.date(text)) || inWords(text);
}

/** Every other element of a term, whatever its name, as lines of "Label: value, value". */
function detailsOf(term: XmlElement, definitions: Definitions): string[] {
  const details = new Map<string, string[]>();
  const notes: string[] = [];
  for (const child of term.children.filter(({ name }) => ![HEADING, STATUS, LINK].some((own) => own.test(name)))) {
    const qualifier = isLeaf(child) ? undefined : child.children.find(({ name }) => QUALIFIER.test(name));
    const rest = qualifier ? child.children.filter((part) => part !== qualifier && !LINK.test(part.name)) : [];
    const label = qualifier && rest.length > 0 ? inWords(textOf(qualifier)) : labelOf(child);
    const values = (rest.length > 0 ? rest : [qualifier ?? child]).map((part) => reading(part, definitions));
    if (/^Annotation$/i.test(child.name)) notes.push(`${label}: ${values.join(' ')}`);
    else details.set(label, [...(details.get(label) ?? []), ...values.filter(Boolean)]);
  }
  const lines = [...details].flatMap(([label, values]) => (values.length > 0 ? `${label}: ${values.join(', ')}` : []));
  return [...lines, ...notes];
}

function wordsIn(term: XmlElement, name: RegExp): string {
  return term.children.flatMap((child) => (name.test(child.name) ? inWords(textOf(child)) : [])).join(', ');
}

export function termFields(expression: XmlElement, definitions: Definitions): DataField[] {
  const defined = named([expression], 'Definitions').flatMap(({ children }) => children);
  const sections: [string, XmlElement[]][] = [
    ...SECTIONS.map(([heading, ...path]): [string, XmlElement[]] => [heading, named([expression], ...path)]),
    ['Definitions', defined],
  ];
  return sections.flatMap(([section, terms]) =>
    terms.map((term) =>
      licenceField('term', {
        s: section,
        a: wordsIn(term, HEADING) || section,
        v: wordsIn(term, STATUS),
        d: detailsOf(term, definitions),
        i: [...new Set(below([term], LINK).map(({ attributes }) => attributes.href?.replace(/^#/, '') ?? ''))],
      }),
    ),
  );
}

export function clauseFields(expression: XmlElement): DataField[] {
  return named([expression], 'LicenseDocumentText').flatMap((document) =>
    named([document], 'TextElement').map((element) =>
      licenceField('text', {
        d: texts([document], 'DocumentLabel')[0],
        i: element.attributes.id,
        n: texts([element], 'DisplayNumber')[0],
        a: below([element], /^Text(Preceding|Following)?$/i)
          .map(textOf)
          .join(' '),
      }),
    ),
  );
}
