import xpath from 'xpath';
import { messageOf } from '#shared/api/failure.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { valueField } from '#shared/dublin-core/record.ts';
import { namespaceOf, prefixOf, rootOf, type XmlValue, xmlValueOf } from '#shared/dublin-core/xml.ts';
import { type DataField, isDataField } from '#shared/marc/record.ts';

type Subject = Pick<Entry, 'schema' | 'record'>;

export interface Selected {
  text: string;
  /** The field that the text is in. A computed text, such as a `concat()`, has none. */
  fieldIndex?: number;
}

/** As much of a DOM node as XPath reads. */
interface XmlNode {
  nodeType: number;
  nodeName: string;
  nodeValue?: string;
  [link: string]: unknown;
}

interface Result {
  toUnsortedArray?(): XmlNode[];
  stringValue(): string;
}

// The package's types leave out its compiled expressions.
const { parse } = xpath as unknown as {
  parse(path: string): { evaluate(options: { node: XmlNode; namespaces(prefix: string): string }): Result };
};

function named(nodeType: number, nodeName: string): XmlNode {
  const prefix = prefixOf(nodeName);
  const localName = nodeName.slice(prefix ? prefix.length + 1 : 0);
  return { nodeType, nodeName, localName, prefix: prefix || null, namespaceURI: prefix ? namespaceOf(prefix) : null };
}

function holding(parent: XmlNode, children: XmlNode[]): XmlNode {
  for (const [at, child] of children.entries())
    Object.assign(child, { parentNode: parent, previousSibling: children[at - 1], nextSibling: children[at + 1] });
  return Object.assign(parent, { childNodes: children, firstChild: children[0], lastChild: children.at(-1) });
}

/** The record as it is exported, with each node knowing its field. */
function documentOf(entry: Subject): XmlNode {
  const ownerDocument: XmlNode = { nodeType: 9, nodeName: '#document' };
  const element = ({ name, attributes, text }: XmlValue, fieldIndex?: number): XmlNode => {
    const facts = { ownerDocument, fieldIndex };
    const node: XmlNode = { ...named(1, name), ...facts, selected: text };
    const list = attributes.map(([key, value]) => ({
      ...named(2, key),
      ...facts,
      name: key,
      value,
      nodeValue: value,
      ownerElement: node,
      selected: value,
    }));
    node.attributes = Object.assign(list, { item: (at: number) => list[at] });
    node.getAttributeNodeNS = (namespace: string, local: string) =>
      list.find((each: XmlNode) => each.namespaceURI === namespace && each.localName === local) ?? null;
    return holding(
      node,
      text === '' ? [] : [{ nodeType: 3, nodeName: '#text', nodeValue: text, ...facts, selected: text }],
    );
  };
  const values = entry.record.fields.flatMap((field, at) =>
    isDataField(field) ? element(xmlValueOf(field, entry.schema), at) : [],
  );
  return holding(ownerDocument, [holding(element(rootOf(entry)), values)]);
}

/** Whether a path picks elements by nothing but their names and attributes. */
function asksOnlyShape(path: string): boolean {
  const bare = path.replace(/'[^']*'|"[^"]*"/g, '');
  const steps = bare.replace(/\[(?:@[\w:-]+|not\b|and\b|or\b|!?=|[\s()])*\]/g, '');
  return /^[\w\s:/*|-]+$/.test(steps) && !steps.includes('::');
}

/** Throws if the path is not XPath 1.0. */
export function pathReader(path: string): (entry: Subject) => Selected[] {
  const expression = parse(path);
  const select = (entry: Subject): Selected[] => {
    const result = expression.evaluate({ node: documentOf(entry), namespaces: namespaceOf });
    const nodes = result.toUnsortedArray?.();
    if (!nodes) return [{ text: result.stringValue() }];
    return nodes
      .flatMap(({ selected, fieldIndex }) =>
        typeof fieldIndex === 'number' ? { text: String(selected), fieldIndex } : [],
      )
      .sort((a, b) => a.fieldIndex - b.fieldIndex);
  };
  if (!asksOnlyShape(path)) return select;
  // A whole harvest has a few dozen shapes of element, and each is put to the path once.
  const taken = new Map<string, boolean>();
  return ({ schema, record }) => {
    const facts = record.fields.filter((field) => !isDataField(field) && field.tag.startsWith('dspace.'));
    const root = facts.length > 0 ? JSON.stringify(facts) : schema;
    const takes = (field: DataField): boolean => {
      let shape = `${root} ${field.tag}`;
      for (const { code, value } of field.subfields) if (code !== 'a') shape += `\x1f${code}${value}`;
      if (!taken.has(shape))
        taken.set(shape, select({ schema, record: { leader: '', fields: [...facts, field] } }).length > 0);
      return taken.get(shape) === true;
    };
    const found: Selected[] = [];
    record.fields.forEach((field, fieldIndex) => {
      if (isDataField(field) && takes(field))
        found.push({ text: field.subfields.find(({ code }) => code === 'a')?.value ?? '', fieldIndex });
    });
    return found;
  };
}

export function pathFault(path: string): string | undefined {
  if (path.trim() === '') return 'Give an XPath, such as /*/dc:title.';
  try {
    for (const schema of ['dc', 'dcq'] as const)
      pathReader(path)({ schema, record: { leader: '', fields: [valueField('title', 'Title')] } });
    return undefined;
  } catch (error) {
    return `“${path}” is not an XPath 1.0 expression (${messageOf(error)}).`;
  }
}
