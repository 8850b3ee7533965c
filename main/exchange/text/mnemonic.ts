import type { Warn } from '#shared/exchange/charsets/table.ts';
import { fromMnemonic, looksLikeMnemonic, toMnemonic } from '#shared/exchange/mnemonic.ts';
import { quoted } from '#shared/exchange/repair.ts';
import type { Field } from '#shared/marc/record.ts';
import { attempt, type InputFormat, Unfit, type Writer } from '../format.ts';
import { sound } from '../sound.ts';
import { lineGroups, unmarked } from './lines.ts';

export const mnemonicText: InputFormat = {
  id: 'mrk',
  label: 'Mnemonic text',
  recognizes: (head) => looksLikeMnemonic(head.slice(0, 4096)),
  *read({ input, decoder }) {
    let [afterBlank, hasLeader, numbered, spelt] = [false, false, false, false];
    // A blank line ends a record, unless the file is double-spaced: then the next leader does.
    const begins = (line: string): boolean => {
      const blank = line.trim() === '';
      // Some programs call the leader 000, but within a record that has an LDR it is a field.
      const leader = /^\s*=LDR/i.test(line) || (/^\s*=000/.test(line) && (afterBlank || !spelt));
      if (leader) spelt = !/^\s*=000/.test(line);
      const first = leader
        ? hasLeader || afterBlank
        : afterBlank && !blank && (!hasLeader || !/^\s*=/.test(line) || (/^\s*=001/.test(line) && numbered));
      numbered = (numbered && !first) || /^\s*=001/.test(line);
      hasLeader = leader || (hasLeader && !first);
      afterBlank = blank;
      return first;
    };
    for (const frame of lineGroups(input, begins)) {
      const bytes = unmarked(frame.bytes);
      const binary = bytes.toString('latin1');
      if (binary.trim() === '') continue;
      yield attempt(frame, (warn, warnings) => {
        if (!/^[ \t]*=.{3}[ \t\xc2\xa0]/m.test(binary))
          throw new Unfit(`the text ${quoted(binary.trim())} has no MARC fields`);
        const { text, recoded } = decoder.text(bytes, warn);
        return { record: fromMnemonic(text, warn), warnings, recoded };
      });
    }
  },
};

/** With the line ends of Windows, as MarcEdit writes them. */
export function mnemonicWriter(): Writer {
  return {
    record(entry, warn) {
      const { leader, fields } = sound(entry, warn);
      return `${toMnemonic({ leader, fields: fields.map((field) => unlikeLeader(field, warn)) }, '\r\n')}\r\n`;
    },
  };
}

/** Aleph's MARCXML repeats the leader as a field, whose line would begin another record. */
function unlikeLeader(field: Field, warn: Warn): Field {
  if (field.tag.toUpperCase() !== 'LDR') return field;
  warn(`The field ${field.tag} would be taken for a leader, and was written as 000.`);
  return { ...field, tag: '000' };
}
