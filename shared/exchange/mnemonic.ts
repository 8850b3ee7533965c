import { type Field, isControlTag, isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { unescapeMnemonics } from './charsets/mnemonics.ts';
import { hexOf, type Warn } from './charsets/table.ts';
import { fieldOf, inField, quoted, soundLeader, subfieldOf, withCoding } from './repair.ts';

const NAMES: Record<string, string> = { $: 'dollar', '{': 'lcub', '}': 'rcub', '\\': 'bsol', '&': 'amp' };
const FIELD_LINE = /^[ \t]*=(.{3})(?:[ \u00a0]{2}|\t| |$)(.*)$/s;

export function looksLikeMnemonic(text: string): boolean {
  return /^[ \t]*=(LDR|\d{3})[ \t]/m.test(text);
}

/** One field as a line, such as `=245  10$aTitle`. In a `marc8` record, a reader would act on escapes and references. */
export function toMnemonicLine(field: Field, marc8 = false): string {
  const escaped = (text: string): string =>
    text.replace(marc8 ? /[${}\\\0-\x1f]|&(?=#x)/gi : /[${}\\\0-\x1f]/g, (character) => {
      return `{${character === '\x1b' && !marc8 ? 'esc' : (NAMES[character] ?? hexOf(character))}}`;
    });
  const fixed = (text: string): string => escaped(text).replaceAll(' ', '\\');
  if (!isDataField(field)) return `=${field.tag}  ${fixed(field.value)}`;
  const subfields = field.subfields.map(({ code, value }) => `$${escaped(code + value)}`);
  return `=${field.tag}  ${fixed(field.ind1 + field.ind2)}${subfields.join('')}`;
}

/** A record as MARCMaker and MarcEdit write it, each line ended. */
export function toMnemonic(record: MarcRecord, lineEnd = '\n'): string {
  const marc8 = record.leader.charAt(9) !== 'a';
  const lines = [`=LDR  ${record.leader}`, ...record.fields.map((field) => toMnemonicLine(field, marc8))];
  return lines.join(lineEnd) + lineEnd;
}

/** Tags and contents. A line without a tag continues the one before, as MARCMaker allows. */
function taggedLines(text: string, warn: Warn): [tag: string, content: string][] {
  const lines: [string, string][] = [];
  const all = text.split(/\r\n?|\n/);
  for (const [at, line] of all.entries()) {
    const previous = all[at - 1] ?? '';
    const [, tag, content = ''] = FIELD_LINE.exec(line) ?? [];
    const last = lines.at(-1);
    if (tag) lines.push([tag, content]);
    else if (line.trim() === '') continue;
    else if (!last) warn(`The line ${quoted(line)} belongs to no field, and was left out.`);
    else {
      last[1] += /^[\s$]/.test(line) || previous.endsWith(' ') ? line : ` ${line}`;
      warn(`The line ${quoted(line)} has no tag, and was joined to field ${last[0]}.`);
    }
  }
  return lines;
}

/** The fields of one record's text, or of a few pasted lines, and its leader if it has one. */
export function parseMnemonic(text: string, warn: Warn = () => {}): { leader?: string; fields: Field[] } {
  const lines = taggedLines(text, warn);
  const leaderLine = lines.find(([tag]) => /^(LDR|000)$/i.test(tag));
  const leader = leaderLine && soundLeader(leaderLine[1].replaceAll('\\', ' '), warn);
  const marc8 = leader?.charAt(9) !== 'a';
  let converted = false;
  const fields = lines
    .filter((line) => line !== leaderLine)
    .map(([tag, content]) => {
      const fault = inField(tag, warn);
      const read = (part: string): string => {
        const value = unescapeMnemonics(part, marc8, fault);
        converted ||= value !== part && /[^\0-\x7f]/.test(value) && !/[^\0-\x7f]/.test(part);
        return value;
      };
      const [head = '', ...parts] = isControlTag(tag) && content[2] !== '$' ? [content] : content.split('$');
      // A backslash is a blank only where there can be no text.
      const fixed = parts.length === 0 && (isControlTag(tag) || /\D/.test(tag)) ? /\\/g : /(?<=^(\{\w+\}|.)?)\\/g;
      const subfields = parts.map((part) => subfieldOf(read(part)));
      return fieldOf(tag, read(head.replace(fixed, ' ')), subfields, warn);
    });
  return { leader: leader && converted ? withCoding(leader, 'a') : leader, fields };
}

/** One record's text as a record. Without `=LDR` it gets a book's leader. */
export function fromMnemonic(text: string, warn: Warn = () => {}): MarcRecord {
  const { leader, fields } = parseMnemonic(text, warn);
  return { leader: leader ?? soundLeader(undefined, warn), fields };
}
