import type { Warn } from '#shared/exchange/charsets/table.ts';
import { MARCXML_NAMESPACE, toMarcXml } from '#shared/exchange/marcxml.ts';
import { fieldOf, indicatorOf, quoted, soundLeader, tagOf } from '#shared/exchange/repair.ts';
import type { Field, MarcRecord, Subfield } from '#shared/marc/record.ts';
import { Unfit, type Writer } from '../format.ts';
import { marcOf } from '../sound.ts';
import { allText, parseElement, type XmlElement } from './element.ts';
import type { XmlKind } from './read.ts';

const PARTS = ['leader', 'controlfield', 'datafield'];
const HAS_PART = /<([\w.-]+:)?(leader|controlfield|datafield)[\s>]/;

export const marcXml: XmlKind = {
  label: 'MARCXML',
  elements: ['record'],
  parts: PARTS,
  recognizes: (head) => HAS_PART.test(head),
  mayBeEmpty: (head) =>
    /<([\w.-]+:)?(searchRetrieveResponse[\s>]|OAI-PMH[\s>]|collection(\s[^<>]*)?(\/>|>\s*(<[/!]|$)))/.test(head),
  read(element, warn) {
    if (descendants(element).some(({ name }) => PARTS.includes(name))) return { record: recordOf(element, warn) };
    // An SRU server may send each record as escaped text.
    const packed = descendants(element).find(({ name, text }) => name === 'recordData' && HAS_PART.test(text));
    if (packed) return { record: recordOf(parseElement(packed.text.trim(), warn), warn) };
    const header = element.children.find(({ name }) => name === 'header');
    if (header?.attributes.status === 'deleted') {
      const identifier = header.children.find(({ name }) => name === 'identifier')?.text ?? 'a record';
      return { note: `The OAI-PMH reply says that ${identifier} was deleted, and has no record for it.` };
    }
    const diagnostic = descendants(element).find(({ name }) => name === 'diagnostic');
    if (diagnostic) {
      const said = (diagnostic.children.find(({ name }) => name === 'message') ?? diagnostic.children[0])?.text ?? '';
      return { note: `In place of one record, the server sent the message ${quoted(said)}.` };
    }
    throw new Unfit(`it has no MARC fields${allText(element).trim() && `, only ${quoted(allText(element).trim())}`}`);
  },
};

function descendants(element: XmlElement): XmlElement[] {
  return element.children.some(({ name }) => PARTS.includes(name))
    ? element.children
    : element.children.flatMap((child) => [child, ...descendants(child)]);
}

function textOf(element: XmlElement, tag: string, warn: Warn): string {
  if (element.children.length === 0) return element.text;
  warn(`Field ${tag} has the element <${element.children[0]?.name}> inside its text. Its own text was put at the end.`);
  return allText(element);
}

function subfieldsOf(element: XmlElement, tag: string, warn: Warn): Subfield[] {
  const subfields = element.children.map((child) => {
    const { code } = child.attributes;
    if (child.name !== 'subfield') warn(`In field ${tag}, the unknown element <${child.name}> was read as a subfield.`);
    const value = textOf(child, tag, warn);
    if (code || (code === '' && value === '')) return { code, value };
    warn(`In field ${tag}, a subfield with no code was read as $a.`);
    return { code: 'a', value };
  });
  const stray = element.text.trim();
  if (stray) warn(`Field ${tag} has text outside any subfield, ${quoted(stray)}, which was put in $a.`);
  return stray ? [{ code: 'a', value: stray }, ...subfields] : subfields;
}

function fieldOfElement(element: XmlElement, warn: Warn): Field {
  const { attributes } = element;
  const tag = tagOf(attributes.tag ?? '', warn);
  if (element.name === 'controlfield' && !element.children.some(({ name }) => name === 'subfield')) {
    return fieldOf(tag, textOf(element, tag, warn), [], warn);
  }
  // MarcXchange allows up to nine indicators.
  if (attributes.ind3?.trim())
    warn(`In field ${tag}, the indicators after the second (${quoted(attributes.ind3)}) were left out.`);
  const [ind1, ind2] = [indicatorOf(tag, attributes.ind1, warn), indicatorOf(tag, attributes.ind2, warn)];
  return { tag, ind1, ind2, subfields: subfieldsOf(element, tag, warn) };
}

function recordOf(element: XmlElement, warn: Warn): MarcRecord {
  let leader: string | undefined;
  const fields: Field[] = [];
  const gather = (parent: XmlElement): void => {
    if (parent.text.trim())
      warn(`The text ${quoted(parent.text.trim())} in <${parent.name}> is part of no field, and was left out.`);
    for (const child of parent.children) {
      if (child.name === 'leader' && leader === undefined) leader = child.text;
      else if (child.name === 'controlfield' || child.name === 'datafield') fields.push(fieldOfElement(child, warn));
      else if (child.attributes.tag === undefined) gather(child);
      else {
        warn(`The unknown element <${child.name}> was read as field ${child.attributes.tag}.`);
        fields.push(fieldOfElement({ ...child, name: child.children.length > 0 ? 'datafield' : 'controlfield' }, warn));
      }
    }
  };
  gather(element);
  return { leader: soundLeader(leader, warn), fields };
}

export function marcXmlWriter(): Writer {
  return {
    start: `<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="${MARCXML_NAMESPACE}">\n`,
    record: (entry, warn) => toMarcXml(marcOf(entry, warn), { alone: false, warn }),
    end: () => '</collection>\n',
  };
}
