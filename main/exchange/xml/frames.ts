import { checkNesting, checkRecordSize, type Frame } from '../format.ts';
import type { Input } from '../input/input.ts';

export interface XmlFrame extends Frame {
  /** Whether it has one of the kind's `parts`. An envelope's record may have none. */
  holds: boolean;
  /** What is missing: its start tag, its end tag, or the rest of the file. */
  lacks?: 'start' | 'end' | 'rest';
}

export interface Framing {
  /** The local names of the element that is one record. Where they nest, as in an envelope, the innermost counts. */
  elements: readonly string[];
  /** Local names that only occur inside a record, by which one that has lost a tag is still found. */
  parts?: readonly string[];
}

const MARKUP = /<(?:(\/?)(?:[\w.-]+:)?([A-Za-z_][\w.-]*)(?=[\s/>])[^<>]*>|!--|!\[CDATA\[)/g;
const SKIPPED_TO: Record<string, string> = { '<!--': '-->', '<![CDATA[': ']]>' };
/** A comment or CDATA section that is not closed within this many bytes is taken for damage, and not for one. */
const LONGEST_SKIP = 2 ** 22;
/** How much is kept of what follows a record, in case it proves to be one without its start tag. */
const LOOK_BACK = 2 ** 18;

/**
 * Cuts a document into its records without parsing it, so that damage in one cannot spread to the next.
 * Returns whether every element was closed.
 */
export function* xmlFrames(input: Input, { elements, parts = [] }: Framing): Generator<XmlFrame, boolean> {
  const markup = new RegExp(MARKUP);
  let text = '';
  /** The offset in the file of `text`, and of how far it has been scanned. */
  let [base, scanned] = [0, 0];
  let depth = 0;
  /** Where the last record ended, and how many were cut off by the start of another and may yet be closed. */
  let [ended, unended] = [0, 0];
  let open: { start: number; depth: number; holds: boolean; lacks?: 'start' } | undefined;
  const close = (end: number, lacks?: XmlFrame['lacks']): XmlFrame => {
    const { start = end, holds = false, depth: outside = depth, lacks: lacked } = open ?? {};
    [open, depth, ended] = [undefined, outside, end];
    checkRecordSize(input, end - start);
    return {
      offset: start,
      bytes: Buffer.from(text.slice(start - base, end - base), 'latin1'),
      holds,
      lacks: lacks ?? lacked,
    };
  };

  function* scan(last: boolean): Generator<XmlFrame> {
    const unclosed = new Set<string>();
    for (;;) {
      markup.lastIndex = scanned - base;
      const match = markup.exec(text);
      if (!match) {
        scanned = Math.max(scanned, base + (text.includes('<', scanned - base) ? text.lastIndexOf('<') : text.length));
        return;
      }
      const [token, slash, name] = match;
      const start = base + match.index;
      scanned = start + token.length;
      if (name === undefined) {
        const end = unclosed.has(token) ? -1 : text.indexOf(SKIPPED_TO[token] ?? '', scanned - base);
        if (end < 0) unclosed.add(token);
        if (end >= 0) scanned = base + end;
        else if (!last && text.length - match.index < LONGEST_SKIP) {
          scanned = start;
          return;
        }
      } else if (slash) {
        // Without `parts` to tell by, only its end tag shows that a record has lost its start.
        if (!open && parts.length === 0 && elements.includes(name)) {
          if (unended > 0) unended--;
          else open = { start: Math.max(base, ended), depth, holds: true, lacks: 'start' };
        }
        if (open && elements.includes(name)) yield close(scanned);
        else depth = Math.max(0, depth - 1);
      } else {
        if (elements.includes(name)) {
          if (open?.holds) {
            unended++;
            yield close(start, 'end');
          }
          open = { start, depth, holds: parts.length === 0 };
          if (token.endsWith('/>')) yield close(scanned);
        } else if (!open?.holds && parts.includes(name)) {
          open = open ? { ...open, holds: true } : { start, depth, holds: true, lacks: 'start' };
        }
        if (!token.endsWith('/>')) checkNesting(input, ++depth);
      }
    }
  }

  for (const chunk of input.chunks()) {
    const keep = open?.start ?? Math.max(base, ended, scanned - LOOK_BACK);
    checkRecordSize(input, base + text.length - keep);
    text = text.slice(keep - base) + chunk.toString('latin1');
    base = keep;
    yield* scan(false);
  }
  yield* scan(true);
  if (!open) return depth === 0;
  yield close(base + text.length, 'rest');
  return true;
}
