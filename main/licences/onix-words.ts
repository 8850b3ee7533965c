import { allText, type XmlElement } from '#main/exchange/xml/element.ts';

/** OLE writes ONIX-PL's names with a small first letter, so case does not count. */
export function named(parents: readonly XmlElement[], ...path: string[]): XmlElement[] {
  return path.reduce<XmlElement[]>(
    (level, name) =>
      level.flatMap(({ children }) => children.filter((child) => child.name.toLowerCase() === name.toLowerCase())),
    [...parents],
  );
}

/** Every element below these whose name fits, in the document's order. */
export function below(parents: readonly XmlElement[], name: RegExp): XmlElement[] {
  return parents.flatMap(({ children }) =>
    children.flatMap((child) => (name.test(child.name) ? child : below([child], name))),
  );
}

export function textOf(element: XmlElement): string {
  return allText(element).replace(/\s+/g, ' ').trim();
}

export function texts(parents: readonly XmlElement[], ...path: string[]): string[] {
  return named(parents, ...path)
    .map(textOf)
    .filter(Boolean);
}

/** A code or a label as words: `onixPL:NotificationOfLicenseeIPAddresses` is "Notification of licensee IP addresses". */
export function inWords(code: string): string {
  const bare = code.replace(/^onixPL:/i, '');
  if (!/^[A-Za-z\d]+$/.test(bare)) return bare;
  const words = bare.match(/[A-Z]{2,}(?![a-z])|[A-Z]?[a-z]+|[A-Z]|\d+/g) ?? [];
  const sentence = words.map((word) => (/^[A-Z]{2,}$/.test(word) ? word : word.toLowerCase())).join(' ');
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

const NAMES = /^(Name|PersonName|CorporateName|OrganizationName|KeyNames|NamesBeforeKey)$/i;

/** What the labels of a licence stand for. Its details and terms name an agent, a place or a date only by its label. */
export class Definitions {
  readonly #byLabel = new Map<string, XmlElement>();

  constructor(expression: XmlElement) {
    for (const definition of named([expression], 'Definitions').flatMap(({ children }) => children)) {
      const label = definition.children.find(({ name }) => /Label$/i.test(name));
      if (label)
        this.#byLabel.set(Definitions.#key(definition.name.replace(/Definition$/i, ''), textOf(label)), definition);
    }
  }

  static #key(kind: string, label: string): string {
    return `${kind.toLowerCase()} ${label.replace(/^onixPL:/i, '')}`;
  }

  find(kind: string, label: string): XmlElement[] {
    const definition = this.#byLabel.get(Definitions.#key(kind, label));
    return definition ? [definition] : [];
  }

  /** The names that an agent's definition gives, or those of the agents that it stands for. */
  agentNames(label: string, seen: Set<string> = new Set()): string[] {
    if (seen.has(label)) return [];
    seen.add(label);
    const definition = this.find('Agent', label);
    const names = named(definition, 'AgentName').map(
      (name) => below([name], NAMES).map(textOf).join(' ') || textOf(name),
    );
    if (names.length > 0) return names;
    const members = named(definition, 'AgentRelatedAgent').filter((related) =>
      texts([related], 'AgentAgentRelator').some((relator) => /Is(AnyOf|AllOf)?$/.test(relator)),
    );
    return texts(members, 'RelatedAgent').flatMap((member) => this.agentNames(member, seen));
  }

  /** As `yyyy-mm-dd`. A template has zeros where the date is still to be agreed. */
  date(label: string): string | undefined {
    const [value = ''] = texts(this.find('TimePoint', label), 'TimePointIdentifier', 'IDValue');
    const [, year, month, day] = /^([12]\d{3})-?(0[1-9]|1[0-2])-?(0[1-9]|[12]\d|3[01])/.exec(value) ?? [];
    return year && `${year}-${month}-${day}`;
  }
}
