import { Failure } from '#shared/api/failure.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import { encodingNamed } from '#shared/exchange/encodings.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import { attempt, type Found, type InputFormat, NotRecords, type Reader, Unfit } from '../format.ts';
import { headOf } from '../input/input.ts';
import { parseElement, type XmlElement } from './element.ts';
import { type Framing, type XmlFrame, xmlFrames } from './frames.ts';

/** A kind of XML document. `xmlFormat` makes it a line of `INPUT_FORMATS`. */
export interface XmlKind extends Framing {
  label: string;
  recognizes(head: string): boolean;
  /** Whether a document that starts so is of this kind even if it has no records. */
  mayBeEmpty?(head: string): boolean;
  /** Throws `Unfit` to have the record set aside. */
  read(element: XmlElement, warn: Warn): { record: MarcRecord } | { entry: Entry } | { note: string };
}

export function isXml(head: string): boolean {
  return /^[\0\s]*<[?!A-Za-z_]/.test(head);
}

export function xmlFormat(id: string, kind: XmlKind): InputFormat {
  return {
    id,
    label: kind.label,
    recognizes: (head) => kind.recognizes(head) && /^[^<]{0,2000}</.test(head),
    read: (reader) => readXml(kind, reader),
  };
}

/** A frame's text as one element. */
function whole(xml: string, { lacks }: XmlFrame, name: string, warn: Warn): string {
  if (!lacks) return xml;
  // What follows a record that lacks only its end tag is the end of the collection.
  const body = lacks === 'rest' ? xml.replace(/<\/([\w.-]+:)?collection>\s*$/, '') : xml;
  if (lacks === 'rest' && body === xml) throw new Unfit('the file ends in the middle of it');
  warn(`The record has no ${lacks === 'start' ? 'start' : 'end'} tag.`);
  if (lacks === 'start') return `<${/<\/([^\s>]+)\s*>$/.exec(body)?.[1] ?? name}>${body}`;
  return `${body}</${/^<([^\s/>]+)/.exec(body)?.[1] ?? name}>`;
}

export function* readXml(kind: XmlKind, { input, decoder }: Reader): Generator<Found> {
  const head = headOf(input, 2 ** 18).toString('latin1');
  const declared = /^[^<]*<\?xml[^>]{0,99}encoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  const named = declared === undefined ? undefined : encodingNamed(declared);
  // A file that really is UTF-16 has been recognized by its bytes.
  decoder.declared = named?.startsWith('utf') ? 'utf-8' : named === 'iso-8859-1' ? 'windows-1252' : named;
  const frames = xmlFrames(input, kind);
  let [seen, held] = [false, false];
  let step = frames.next();
  for (; !step.done; step = frames.next()) {
    const frame = step.value;
    const found = attempt(frame, (warn, warnings) => {
      const { text, recoded } = decoder.text(frame.bytes, warn);
      const xml = whole(text, frame, kind.elements[0] ?? '', warn);
      return { ...kind.read(parseElement(xml, warn), warn), warnings, recoded };
    });
    held ||= frame.holds || !('rejection' in found);
    // Without this, any document with a <record> in it would pass for a damaged one of this kind.
    if (!held && !kind.recognizes(head) && !head.includes('MARC21')) throw foreign(input.name, head);
    seen = true;
    yield found;
  }
  if (!seen && !kind.mayBeEmpty?.(head)) throw foreign(input.name, head);
  if (step.value) return;
  if (!seen) throw new Failure('input', `${input.name} is cut short before its first record.`);
  yield { note: 'The file ends before its XML is closed, so records may be missing after this one.' };
}

function foreign(name: string, head: string): Failure {
  const root = /<([A-Za-z_][\w.:-]*)/.exec(head)?.[1] ?? '';
  const what = /^html$/i.test(root) ? 'a web page' : `XML of another kind${root && ` (<${root}>)`}`;
  return new NotRecords(`${name} is ${what}, and has no records that MarcDesk can read.`);
}
