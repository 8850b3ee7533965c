import { type InputFormat, Unfit } from '#main/exchange/format.ts';
import type { XmlElement } from '#main/exchange/xml/element.ts';
import { type XmlKind, xmlFormat } from '#main/exchange/xml/read.ts';
import { DSPACE_SCHEMA, ELEMENTS, joinTag, valueField } from '#shared/dublin-core/record.ts';
import { NAMESPACES, namespaceOf, prefixOf, usualName } from '#shared/dublin-core/xml.ts';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import { quoted } from '#shared/exchange/repair.ts';
import type { DataField, Field } from '#shared/marc/record.ts';

type Bindings = Record<string, string | undefined>;

const CONTAINERS = ['dc', 'dublin_core', 'qualifieddc', 'simpledc'];
const HAS_CONTAINER = new RegExp(`<([\\w.-]+:)?(${CONTAINERS.join('|')})[\\s>/]`);
const HAS_RECORD = /<([\w.-]+:)?record[\s>]/;
const USES_DC = /purl\.org\/dc\/(elements|terms)/;
const TERM_TAGS = new Map(
  [...ELEMENTS].flatMap(([element, { terms = [] }]) => terms.map((term) => [term, joinTag(element, term)] as const)),
);

/** `dc` and `dcterms` under whatever prefix the file gives them. */
function standardPrefix({ prefix, name }: XmlElement, bindings: Bindings): string {
  const namespace = bindings[prefix ? `xmlns:${prefix}` : 'xmlns'] ?? '';
  if (/purl\.org\/dc\/(dc\/)?terms/.test(namespace)) return 'dcterms';
  if (namespace.includes('purl.org/dc/elements')) return 'dc';
  const unbound = prefix === '' || (namespace === '' && prefix !== 'dcterms' && prefix !== 'local');
  return unbound && ELEMENTS.has(name) ? 'dc' : prefix || 'local';
}

function withAttributes(field: DataField, attributes: Bindings): DataField {
  for (const [name, value = ''] of Object.entries(attributes)) {
    const part = /^part-([b-f])$/.exec(name)?.[1];
    if (part)
      field.subfields.splice(field.subfields.findLastIndex(({ code }) => code < part) + 1, 0, { code: part, value });
    else if (!name.startsWith('xmlns')) field.subfields.push({ code: 'x', value: `${name}=${value}` });
  }
  return field;
}

function dspaceField({ attributes, text }: XmlElement): DataField {
  const { element, qualifier, language, ...rest } = attributes;
  if (!element) throw new Unfit(`the value ${quoted(text)} names no element`);
  return withAttributes(valueField(joinTag(element, qualifier === 'none' ? '' : qualifier), text, language), rest);
}

function elementField(element: XmlElement, bindings: Bindings): DataField {
  const { name, text } = element;
  const { 'xml:lang': _, ...attributes } = element.attributes;
  const prefix = standardPrefix(element, bindings);
  const standard = prefix === 'dc' || prefix === 'dcterms';
  const tag = standard ? (TERM_TAGS.get(name) ?? name) : joinTag(prefix, name);
  const field = valueField(tag, text, bindings['xml:lang']);
  if (usualName(tag)[0] !== prefix) field.subfields.push({ code: 'n', value: prefix });
  withAttributes(field, attributes);
  for (const used of new Set([prefix, ...Object.keys(attributes).map(prefixOf)])) {
    const namespace = bindings[`xmlns:${used}`];
    if (namespace && !Object.hasOwn(NAMESPACES, used) && namespace !== namespaceOf(used))
      field.subfields.push({ code: 'x', value: `xmlns:${used}=${namespace}` });
  }
  return field;
}

/** Namespaces and `xml:lang` hold for all that an element contains. */
function valueFields(parent: XmlElement, outer: Bindings, warn: Warn): DataField[] {
  return parent.children.flatMap((child) => {
    const bindings = { ...outer, ...child.attributes };
    const own = child.name === 'dcvalue' ? dspaceField(child) : elementField(child, bindings);
    if (child.children.length === 0) return [own];
    warn(`<${child.name}> has elements inside it, which were read as values of their own.`);
    return [...(child.text.trim() ? [own] : []), ...valueFields(child, bindings, warn)];
  });
}

/** The way down to the element that holds the values. */
function pathToValues(element: XmlElement): XmlElement[] | undefined {
  if (CONTAINERS.includes(element.name)) return [element];
  for (const child of element.children) {
    const path = child.name === 'header' || child.name === 'about' ? undefined : pathToValues(child);
    if (path) return [element, ...path];
  }
  return element.children.some(({ name, prefix }) => prefix.startsWith('dc') && ELEMENTS.has(name))
    ? [element]
    : undefined;
}

const read: XmlKind['read'] = (element, warn) => {
  const child = (wanted: string): XmlElement | undefined => element.children.find(({ name }) => name === wanted);
  const header = element.name === 'record' ? child('header') : undefined;
  const fields: Field[] = (header?.children ?? []).map(({ name, text }) => ({
    tag: name === 'identifier' ? '001' : `oai.${name}`,
    value: text,
  }));
  if (header?.attributes.status === 'deleted') {
    const identifier = header.children.find(({ name }) => name === 'identifier')?.text ?? 'a record';
    return { note: `The OAI-PMH reply says that ${identifier} was deleted, and has no record for it.` };
  }
  const path = pathToValues(element);
  const container = path?.at(-1);
  if (!path || !container?.children.length) throw new Unfit('it has no Dublin Core values');
  if (child('about')) warn('The record’s <about> is no part of its description, and was left out.');
  if (container.text.trim()) warn(`The text ${quoted(container.text.trim())} is part of no element, and was left out.`);
  const schema = container.name === 'dublin_core' ? 'dcq' : 'dc';
  const { schema: named = 'dc' } = container.attributes;
  if (schema === 'dcq' && named !== 'dc') fields.push({ tag: DSPACE_SCHEMA, value: named });
  const bindings: Bindings = Object.assign({}, ...path.map(({ attributes }) => attributes));
  const values = valueFields(container, bindings, warn);
  return { entry: { kind: 'bib', schema, record: { leader: '', fields: fields.concat(values) } } };
};

function framedBy(elements: string[], recognizes: (head: string) => boolean): InputFormat {
  return xmlFormat('dc', { label: 'Dublin Core', elements, recognizes, read });
}

/** In an OAI-PMH or SRU envelope, bare, or as DCMI's own examples have it. */
export const DUBLIN_CORE_FORMATS: readonly InputFormat[] = [
  framedBy(
    ['record'],
    (head) => HAS_RECORD.test(head) && (HAS_CONTAINER.test(head) || /<dc(terms)?:title[\s>]/.test(head)),
  ),
  framedBy(CONTAINERS, (head) => HAS_CONTAINER.test(head)),
  framedBy(['metadata'], (head) => /<([A-Za-z_][\w.:-]*)/.exec(head)?.[1] === 'metadata' && USES_DC.test(head)),
];
