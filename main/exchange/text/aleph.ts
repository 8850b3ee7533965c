import type { Warn } from '#shared/exchange/charsets/table.ts';
import { fieldOf, quoted, soundLeader, subfieldOf } from '#shared/exchange/repair.ts';
import { type Field, isControlTag, type MarcRecord, withControlValue } from '#shared/marc/record.ts';
import { attempt, type InputFormat, Unfit } from '../format.ts';
import { lineGroups, unmarked } from './lines.ts';

/** The system number, the tag, the indicators, a letter for the script, and the content. */
const LINE = /^(\d{9}) (.{3})(.{2}) [A-Z](?: (.*))?$/s;

export const alephSequential: InputFormat = {
  id: 'aleph',
  label: 'Aleph sequential',
  recognizes: (head) => /^\d{9} \w{3}.{2} [A-Z] /m.test(head.slice(0, 4096)),
  *read({ input, decoder }) {
    let current: string | undefined;
    const begins = (line: string): boolean => {
      const [before, number] = [current, /^\d{9}(?= )/.exec(line)?.[0]];
      current = number ?? current;
      return before !== current;
    };
    for (const frame of lineGroups(input, begins)) {
      const bytes = unmarked(frame.bytes);
      if (bytes.toString('latin1').trim() === '') continue;
      yield attempt(frame, (warn, warnings) => {
        const { text, recoded } = decoder.text(bytes, warn);
        return { record: recordOf(text, warn), warnings, recoded };
      });
    }
  },
};

function recordOf(text: string, warn: Warn): MarcRecord {
  let leader: string | undefined;
  let number = '';
  const fields: Field[] = [];
  for (const line of text.split(/\r\n?|\n/).filter((each) => each.trim())) {
    const [, system, tag = '', indicators = '', content = ''] = LINE.exec(line) ?? [];
    if (!system) throw new Unfit(`the line ${quoted(line)} is not Aleph sequential`);
    number = system;
    const [head = '', ...parts] = isControlTag(tag) ? [content] : content.split('$$');
    // Aleph writes a blank in the leader and the control fields as a caret.
    if (tag === 'LDR') leader = content.replaceAll('^', ' ');
    else if (parts.length === 0 && (isControlTag(tag) || /\D/.test(tag)))
      fields.push({ tag, value: head.replaceAll('^', ' ') });
    else fields.push(fieldOf(tag, indicators + head, parts.map(subfieldOf), warn));
  }
  const record = { leader: soundLeader(leader, warn), fields };
  if (fields.some(({ tag }) => tag === '001')) return record;
  warn(`The record has no 001, and was given its Aleph system number, ${number}.`);
  return withControlValue(record, '001', number);
}
