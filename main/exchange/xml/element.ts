import { SaxesParser } from 'saxes';
import { messageOf } from '#shared/api/failure.ts';
import { mnemonic } from '#shared/exchange/charsets/mnemonics.ts';
import { codePointOf, type Warn } from '#shared/exchange/charsets/table.ts';
import { Unfit } from '../format.ts';

export interface XmlElement {
  /** Without its prefix. Files bind prefixes wrongly or not at all, so elements are known by this alone. */
  name: string;
  prefix: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  /** Its own text, without that of its children. */
  text: string;
}

function strictly(xml: string): XmlElement {
  const root: XmlElement = { name: '', prefix: '', attributes: {}, children: [], text: '' };
  const open = [root];
  let current = root;
  const addText = (text: string): void => {
    current.text += text;
  };
  const parser = new SaxesParser({ position: false, xmlns: false });
  parser.on('opentag', ({ name, attributes }) => {
    const colon = name.indexOf(':');
    const element = {
      name: name.slice(colon + 1),
      prefix: name.slice(0, Math.max(0, colon)),
      attributes,
      children: [],
      text: '',
    };
    current.children.push(element);
    open.push(element);
    current = element;
  });
  parser.on('closetag', () => {
    open.pop();
    current = open.at(-1) ?? root;
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(xml).close();
  return root.children[0] ?? root;
}

/** Characters that XML forbids pass through the parser as these private ones, and are then put back. */
const STAND_IN = 0x10ff00;
const STAND_INS = /[\u{10ff00}-\u{10ff1f}]/gu;

function restored(element: XmlElement): XmlElement {
  const restore = (text = ''): string =>
    text.replace(STAND_INS, (held) => String.fromCharCode((held.codePointAt(0) ?? 0) - STAND_IN));
  const attributes = Object.fromEntries(
    Object.entries(element.attributes).map(([name, value]) => [name, restore(value)]),
  );
  return { ...element, attributes, text: restore(element.text), children: element.children.map(restored) };
}

/** Mends what careless writers do to text: control characters, a bare `&` or `<`, and entities that XML lacks. */
function mended(xml: string, warn: Warn): string {
  const control = (code: number): string => {
    warn(
      `The XML has the control character U+${codePointOf(String.fromCharCode(code))}, which it does not allow. It was kept.`,
    );
    return String.fromCodePoint(STAND_IN + code);
  };
  const literal = (token: string, what: string): string => {
    warn(`The XML has ${what}, which was read as text.`);
    return `&#${token.charCodeAt(0)};${token.slice(1)}`;
  };
  const reference = (token: string, name: string): string => {
    if (/^(amp|lt|gt|quot|apos)$/.test(name)) return token;
    if (name.startsWith('#')) {
      const code = Number(name.replace('#x', '0x').replace('#', ''));
      if (code < 0x20 && ![9, 10, 13].includes(code)) return control(code);
      return code < 0xd800 || (code > 0xdfff && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff)
        ? token
        : literal(token, `the bad reference ${token}`);
    }
    const known = name.length > 2 ? mnemonic(name) : undefined;
    if (!known || known.combining || known.character.normalize('NFC') < '\x80')
      return literal(token, `the entity ${token} (entities are never looked up)`);
    warn(`The XML has the HTML entity ${token}, which was read as ${known.character.normalize('NFC')}.`);
    return known.character.normalize('NFC');
  };
  const tokens =
    /<!\[CDATA\[[^\0-\x08]*?(?:\]\]>|$)|<!--.*?(?:-->|$)|&(#?[\w.-]{1,40});|&|<(?![!?]|\/?[A-Za-z_][\w.:-]*(?:\s+[\w.:-]+\s*=[^<>]*|\s*\/?)>)|\]\]>|[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/gs;
  return xml.replace(tokens, (token, name?: string) => {
    if (name) return reference(token, name);
    if (token.startsWith('<!')) return token;
    if (token < ' ') return control(token.charCodeAt(0));
    if (token < '\ufffe') return literal(token, `a bare ${token}`);
    warn(`The XML has U+${codePointOf(token)}, which is no character. It was read as \ufffd.`);
    return '\ufffd';
  });
}

/** One element's text as a tree. No entity is ever resolved. What cannot be mended is `Unfit`. */
export function parseElement(xml: string, warn: Warn): XmlElement {
  try {
    return strictly(xml);
  } catch {
    try {
      return restored(strictly(mended(xml, warn)));
    } catch (error) {
      throw new Unfit(`its XML is malformed (${messageOf(error).replace(/\.$/, '').slice(0, 100)})`);
    }
  }
}

/** All the text in an element, that of its children last. */
export function allText(element: XmlElement): string {
  return element.text + element.children.map(allText).join('');
}
