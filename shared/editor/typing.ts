import { isControlTag } from '#shared/marc/record.ts';
import { BLANK, DATA_AT, DELIMITER, INDICATORS_AT, isControlLine, spanAt, subfieldSpans } from './notation.ts';

/** A line of the MARC view with the cursor's column. */
export interface Typed {
  line: string;
  cursor: number;
}

function replaced(line: string, from: number, to: number, text: string): string {
  return line.slice(0, from) + text + line.slice(to);
}

/** Where typing begins in a field: after the first code, and past a `$6`. */
export function textStart(line: string): number {
  const spans = subfieldSpans(line);
  return (spans.find(({ code }) => code !== '6') ?? spans[0])?.valueAt ?? DATA_AT;
}

/** Once its tag is whole, a line takes the shape of a control field or a data field, and keeps its words. */
function shaped(line: string): string {
  const [tag, data] = [line.slice(0, 3), line.slice(DATA_AT)];
  if (isControlTag(tag) === isControlLine(line)) return line;
  if (isControlLine(line)) return `${tag} ${BLANK}${BLANK} ${DELIMITER}a${data}`;
  const words = subfieldSpans(line).map(({ valueAt, to }) => line.slice(valueAt, to));
  return `${tag}    ${words.filter(Boolean).join(' ')}`;
}

/** Tag and indicators are cells: a character replaces the one under the cursor, which then moves on by itself. */
function inHeader({ line, cursor }: Typed, character: string): Typed {
  if (cursor < 3) {
    if (!/[\da-z]/i.test(character)) return { line, cursor };
    const typed = replaced(line, cursor, cursor + 1, character);
    if (cursor < 2) return { line: typed, cursor: cursor + 1 };
    const whole = shaped(typed);
    return { line: whole, cursor: isControlLine(whole) ? DATA_AT : INDICATORS_AT };
  }
  const at = Math.max(cursor, INDICATORS_AT);
  if (!/[ -~]/.test(character)) return { line, cursor };
  const typed = replaced(line, at, at + 1, /[ \\#]/.test(character) ? BLANK : character);
  return { line: typed, cursor: at === INDICATORS_AT ? at + 1 : textStart(typed) };
}

/**
 * What typing `text` over the columns `from` to `to` makes of a line. A fixed field that has its full length,
 * `fixedLength`, is typed over, so that its positions stay in place.
 */
export function typeInLine(line: string, from: number, to: number, text: string, fixedLength?: number): Typed {
  if (from >= DATA_AT) {
    if (isControlLine(line)) {
      const over = from === to && line.length - DATA_AT === fixedLength;
      return { line: replaced(line, from, over ? from + text.length : to, text), cursor: from + text.length };
    }
    const opened = from === DATA_AT && text !== '' && !text.startsWith(DELIMITER) ? `${DELIMITER}a${text}` : text;
    return { line: replaced(line, from, to, opened), cursor: from + opened.length };
  }
  const cleared = line.slice(from, Math.min(to, DATA_AT)).replace(/\S/g, BLANK);
  let typed = { line: replaced(line, from, to, cleared), cursor: from };
  const cells = (): number => (isControlLine(typed.line) ? 3 : DATA_AT - 1);
  let rest = text;
  for (; rest !== '' && typed.cursor < cells() && !rest.startsWith(DELIMITER); rest = rest.slice(1)) {
    typed = inHeader(typed, rest.charAt(0));
  }
  if (rest === '') return typed;
  const start = rest.startsWith(DELIMITER) ? DATA_AT : Math.max(typed.cursor, textStart(typed.line));
  return typeInLine(typed.line, start, start, rest, fixedLength);
}

/** Backspace in the tag or indicators blanks the cell before the cursor. From the data it only steps back. */
export function backInHeader({ line, cursor }: Typed): Typed {
  const last = isControlLine(line) ? 2 : DATA_AT - 2;
  if (cursor >= DATA_AT) return { line, cursor: last };
  const at = Math.min(cursor === INDICATORS_AT ? 2 : cursor - 1, last);
  return at < 0 ? { line, cursor } : { line: replaced(line, at, at + 1, BLANK), cursor: at };
}

/** Starts a subfield, whose code is typed next. An empty subfield under the cursor is reused. */
export function withDelimiter({ line, cursor }: Typed): Typed {
  if (isControlLine(line)) return { line, cursor };
  const spans = subfieldSpans(line);
  const at = cursor < DATA_AT ? textStart(line) : cursor;
  const span = spans[spanAt(spans, at)];
  if (span && span.valueAt === span.to) {
    return { line: replaced(line, span.from, span.to, DELIMITER), cursor: span.from + 1 };
  }
  // The spaces that catalogers type around a delimiter are no part of the data.
  const start = span && at <= span.valueAt ? span.from : at;
  const from = line.charAt(start - 1) === ' ' && start > DATA_AT ? start - 1 : start;
  const to = line.charAt(start) === ' ' ? start + 1 : start;
  return { line: replaced(line, from, to, DELIMITER), cursor: from + 1 };
}

/** The columns that Tab stops at: the tag, the indicators, and the end of each subfield. */
export function stopsOf(line: string): number[] {
  if (isControlLine(line)) return line.startsWith('LDR') ? [DATA_AT] : [0, DATA_AT];
  const ends = subfieldSpans(line).map(({ to }) => to);
  return [0, INDICATORS_AT, ...(ends.length > 0 ? ends : [DATA_AT])];
}

export type SubfieldAction = 'delete' | 'duplicate' | 'earlier' | 'later';

/** Deletes, doubles or moves the subfield under the cursor, which stays with it. */
export function withSubfieldAction({ line, cursor }: Typed, action: SubfieldAction): Typed {
  const spans = subfieldSpans(line);
  const at = spanAt(spans, cursor);
  const parts = spans.map(({ from, valueAt, to }) => (from === valueAt ? `${DELIMITER}a` : '') + line.slice(from, to));
  const [part] = at < 0 ? [] : parts.splice(at, 1);
  const place = { delete: at - 1, duplicate: at + 1, earlier: at - 1, later: at + 1 }[action];
  if (part === undefined) return { line, cursor };
  if (action === 'duplicate') parts.splice(at, 0, part, part);
  else if (action !== 'delete') {
    if (place < 0 || place > parts.length) return { line, cursor };
    parts.splice(place, 0, part);
  }
  const header = line.slice(0, DATA_AT);
  return { line: header + parts.join(''), cursor: DATA_AT + parts.slice(0, place + 1).join('').length };
}
