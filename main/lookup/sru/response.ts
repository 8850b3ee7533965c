import { SaxesParser } from 'saxes';
import { LIMITS } from '#shared/exchange/limits.ts';
import { type Delivery, describeDiagnostic } from '../client.ts';

export interface Diagnostic {
  code: number;
  text: string;
}

export interface SruResponse {
  /** Undefined where the server gave no count. */
  total: number | undefined;
  /** The position of the first record, if the server says. */
  first: number | undefined;
  deliveries: Delivery[];
  diagnostics: Diagnostic[];
}

/** Names are without their prefix, so that the namespaces of every version of SRU and MARCXML are alike. */
interface Element {
  name: string;
  attributes: Record<string, string>;
  content: (Element | string)[];
}

const ROOTS = ['searchRetrieveResponse', 'explainResponse', 'diagnostics'];

/** Undefined if the text is not a whole SRU response. */
export function parseResponse(xml: string): SruResponse | undefined {
  const root = parse(xml);
  if (!root || !ROOTS.includes(root.name)) return undefined;
  const records = children(children(root, 'records')[0], 'record');
  const holders = root.name === 'diagnostics' ? [root] : children(root, 'diagnostics');
  return {
    total: numberIn(root, 'numberOfRecords'),
    first: numberIn(records[0], 'recordPosition'),
    deliveries: records.map((record) => deliveryOf(children(record, 'recordData')[0])),
    diagnostics: holders.flatMap((holder) => children(holder, 'diagnostic')).map(diagnosticOf),
  };
}

function deliveryOf(data: Element | undefined): Delivery {
  // A record comes as XML, or packed as escaped text.
  const record = children(data)[0] ?? parse(textOf(data).trim());
  if (!record) return { refusal: 'The server sent an empty or broken record.' };
  const diagnostic = record.name === 'diagnostic' ? record : children(record, 'diagnostic')[0];
  if (diagnostic) return { refusal: diagnosticOf(diagnostic).text };
  return { bytes: Buffer.from(serialize(record)), xml: true };
}

function diagnosticOf(diagnostic: Element): Diagnostic {
  const part = (name: string): string => textOf(children(diagnostic, name)[0]).trim();
  const code = Number(/diagnostic\/1\/(\d+)$/.exec(part('uri'))?.[1]);
  return { code, text: describeDiagnostic('sru', code, part('details'), part('message')) };
}

function parse(xml: string): Element | undefined {
  const parser = new SaxesParser();
  const top: Element = { name: '', attributes: {}, content: [] };
  const open = [top];
  let [whole, count] = [false, 0];
  // A stray control character in one record must not cost the whole page.
  parser.on('error', () => {});
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name: name.replace(/^.*:/, ''), attributes, content: [] };
    open.at(-1)?.content.push(element);
    if (open.push(element) > LIMITS.nesting || ++count > LIMITS.marks) throw new RangeError('The XML is past a limit.');
  });
  parser.on('closetag', () => {
    open.pop();
    whole = open.length === 1;
  });
  for (const event of ['text', 'cdata'] as const) parser.on(event, (text) => open.at(-1)?.content.push(text));
  try {
    parser.write(xml).close();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return undefined;
  }
  return whole ? children(top)[0] : undefined;
}

function children(parent: Element | undefined, name?: string): Element[] {
  const elements = parent?.content.filter((child) => typeof child !== 'string') ?? [];
  return name ? elements.filter((child) => child.name === name) : elements;
}

function textOf(element: Element | undefined): string {
  return element?.content.filter((child) => typeof child === 'string').join('') ?? '';
}

function numberIn(parent: Element | undefined, name: string): number | undefined {
  const text = textOf(children(parent, name)[0]).trim();
  return /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}

function serialize({ name, attributes, content }: Element): string {
  // Zebra puts its own bookkeeping inside each record.
  if (name === 'idzebra') return '';
  const escaped = (text: string): string => text.replace(/[&<>"\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    /^xmlns|:/.test(key) ? [] : ` ${key}="${escaped(value)}"`,
  );
  const inside = content.map((child) => (typeof child === 'string' ? escaped(child) : serialize(child)));
  return `<${name}${written.join('')}>${inside.join('')}</${name}>`;
}
