import type { XmlElement } from '#main/exchange/xml/element.ts';
import { licenceFields } from '#shared/licences/licence.ts';
import { type DataField, subfieldValues } from '#shared/marc/record.ts';
import { clauseFields, termFields } from './onix-terms.ts';
import { below, Definitions, inWords, named, textOf, texts } from './onix-words.ts';

/** A template has "?????" or "[to be entered]" where a number will go. Two licences must not match on that. */
function isFilledIn(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text) && !/^\[.*\]$/.test(text);
}

/** What an ONIX-PL expression says, as the fields of a record. `fallback` names one that has no description. */
export function expressionFields(expression: XmlElement, fallback: string): DataField[] {
  const definitions = new Definitions(expression);
  const detail = named([expression], 'LicenseDetail');
  const about = named([expression], 'ExpressionDetail');
  const related = (kind: string, role: string): string[] =>
    named(detail, `LicenseRelated${kind}`)
      .filter((link) => texts([link], `License${kind}Relator`).some((code) => code.replace(/^\w+:/, '') === role))
      .flatMap((link) => texts([link], `Related${kind}`));
  const agents = (role: string): string[] => {
    const labels = related('Agent', role);
    if (labels.length === 0) return definitions.agentNames(role);
    // A label that nothing defines is all the name that there is.
    return labels.flatMap((label) =>
      definitions.find('Agent', label).length > 0 ? definitions.agentNames(label) : label.replace(/^onixPL:.*/, ''),
    );
  };
  const date = (role: string): string | undefined => definitions.date(related('TimePoint', role)[0] ?? role);
  const documents = texts(detail, 'LicenseDocument', 'DocumentLabel').flatMap((label) =>
    definitions.find('Document', label),
  );
  const numbered = named(documents, 'DocumentIdentifier').filter((identifier) =>
    texts([identifier], 'DocumentIDType').some((type) => type.endsWith('ContractNumber')),
  );
  const terms = termFields(expression, definitions);
  const uses = (status: RegExp): string[] =>
    terms.flatMap((term) => {
      const applies = subfieldValues(term, 's')[0] === 'Use' && status.test(subfieldValues(term, 'v')[0] ?? '');
      return applies ? subfieldValues(term, 'a') : [];
    });
  const statuses = texts(detail, 'LicenseStatus');
  const summary = licenceFields({
    name: texts(detail, 'Description')[0] ?? texts(about, 'Description')[0] ?? fallback,
    contractNumber: texts([...named(detail, 'LicenseIdentifier'), ...numbered], 'IDValue').filter(isFilledIn),
    licensor: agents('Licensor'),
    licensee: agents('Licensee'),
    status: [...statuses, ...texts(about, 'ExpressionStatus')].map(inWords),
    method: below([expression], /Method$/i).map((method) => inWords(textOf(method))),
    type: [
      ...texts(about, 'ExpressionType'),
      ...texts(detail, 'LicenseType'),
      ...texts([expression], 'LicenseGrant', 'LicenseGrantType'),
    ].map(inWords),
    renewal: texts(detail, 'LicenseRenewalType').map(inWords),
    starts: date('LicenseStartDate'),
    ends: date('LicenseEndDate'),
    permitted: uses(/permitted/i),
    prohibited: uses(/prohibited/i),
  });
  return [...summary, ...terms, ...clauseFields(expression)];
}
