import type { Entry } from '#shared/catalog/entry.ts';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import { xmlText } from '#shared/exchange/marcxml.ts';
import { controlValue, type DataField, isDataField, subfieldValues } from '#shared/marc/record.ts';
import { PART_CODES, subfieldOf } from '#shared/multilang/field.ts';
import { DSPACE_SCHEMA, ELEMENTS, languageOf, splitTag, textOf } from './record.ts';

export const NAMESPACES: Record<string, string> = {
  oai_dc: 'http://www.openarchives.org/OAI/2.0/oai_dc/',
  dc: 'http://purl.org/dc/elements/1.1/',
  dcterms: 'http://purl.org/dc/terms/',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
  xml: 'http://www.w3.org/XML/1998/namespace',
};

/** A prefix that was bound outside its record gets a namespace of ours. */
export function namespaceOf(prefix: string): string {
  return Object.hasOwn(NAMESPACES, prefix) ? (NAMESPACES[prefix] as string) : `urn:marcdesk:${prefix}`;
}

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf(':')));
}

export interface XmlValue {
  name: string;
  attributes: [name: string, value: string][];
  text: string;
}

/** The prefix and name that a tag has in `oai_dc`, unless its field says otherwise. */
export function usualName(tag: string): [prefix: string, name: string] {
  const [element, qualifier] = splitTag(tag);
  const known = ELEMENTS.get(element);
  if (known) return known.terms?.includes(qualifier) ? ['dcterms', qualifier] : ['dc', tag];
  return qualifier ? [element, qualifier] : ['dcterms', tag];
}

function xmlName(text: string): string {
  return text.replace(/[^\p{L}\p{N}_.-]/gu, '_').replace(/^(?![\p{L}_])/u, '_');
}

export function xmlValueOf(field: DataField, schema: Entry['schema']): XmlValue {
  const language = languageOf(field);
  const attributes = new Map<string, string>();
  let name = 'dcvalue';
  if (schema === 'dcq') {
    const [element, qualifier] = splitTag(field.tag);
    attributes.set('element', element).set('qualifier', qualifier || 'none');
  } else {
    const [usual, local] = usualName(field.tag);
    name = `${xmlName(subfieldOf(field, 'n') ?? usual)}:${xmlName(local)}`;
  }
  if (language !== undefined) attributes.set(schema === 'dcq' ? 'language' : 'xml:lang', language);
  for (const code of PART_CODES.slice(1)) {
    const text = subfieldOf(field, code);
    if (text !== undefined) attributes.set(`part-${code}`, text);
  }
  for (const pair of subfieldValues(field, 'x')) {
    const [key = '', ...value] = pair.split('=');
    attributes.set(key.split(':', 2).map(xmlName).join(':'), value.join('='));
  }
  return { name, attributes: [...attributes], text: textOf(field) };
}

export function rootOf({ schema, record }: Pick<Entry, 'schema' | 'record'>): XmlValue {
  if (schema !== 'dcq') return { name: 'oai_dc:dc', attributes: [], text: '' };
  return { name: 'dublin_core', attributes: [['schema', controlValue(record, DSPACE_SCHEMA) ?? 'dc']], text: '' };
}

/** One record as `<oai_dc:dc>` or DSpace's `<dublin_core>`. */
export function toDublinCoreXml(entry: Pick<Entry, 'schema' | 'record'>, warn?: Warn): string {
  const root = rootOf(entry);
  const prefixes = new Set(entry.schema === 'dcq' ? [] : ['oai_dc', 'dc']);
  const start = ({ name, attributes }: XmlValue, tag: string): string =>
    `<${name}${attributes.map(([key, value]) => ` ${key}="${xmlText(value, tag, warn)}"`).join('')}>`;
  const lines = entry.record.fields.filter(isDataField).map((field) => {
    const value = xmlValueOf(field, entry.schema);
    // The value of xsi:type is a prefixed name too.
    for (const [key, text] of [[value.name, ''], ...value.attributes] as const) {
      prefixes.add(prefixOf(key));
      if (key === 'xsi:type' && prefixOf(text) === 'dcterms') prefixes.add('dcterms');
    }
    const text = xmlText(value.text, field.tag, warn).replaceAll('&#10;', '\n').replaceAll('&quot;', '"');
    return `  ${start(value, field.tag)}${text}</${value.name}>\n`;
  });
  for (const prefix of prefixes) {
    if (!['', 'xml', 'xmlns'].includes(prefix)) root.attributes.push([`xmlns:${prefix}`, namespaceOf(prefix)]);
  }
  return `${start(root, '')}\n${lines.join('')}</${root.name}>\n`;
}
