import { fromMnemonic, looksLikeMnemonic, toMnemonic } from '#shared/exchange/mnemonic.ts';
import { quoted } from '#shared/exchange/repair.ts';
import { attempt, type InputFormat, Unfit, type Writer } from '../format.ts';
import { sound } from '../sound.ts';
import { lineGroups, unmarked } from './lines.ts';

export const mnemonicText: InputFormat = {
  id: 'mrk',
  label: 'Mnemonic text',
  recognizes: (head) => looksLikeMnemonic(head.slice(0, 4096)),
  *read({ input, decoder }) {
    let [afterBlank, hasLeader, numbered] = [false, false, false];
    // A blank line ends a record, unless the file is double-spaced: then the next leader does.
    const begins = (line: string): boolean => {
      const blank = line.trim() === '';
      const leader = /^\s*=(LDR|000)/i.test(line);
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
  return { record: (entry, warn) => `${toMnemonic(sound(entry, warn), '\r\n')}\r\n` };
}
