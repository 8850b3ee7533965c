import { type Field, isControlTag, isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { bare as withoutPunctuation } from '#shared/marc/simple/punctuation.ts';
import { type Spec, specCoversTag, specFieldValues, specValues } from '#shared/marc/spec.ts';
import { indicatorsAt, required, StepFault, specAt, tagAt } from './fault.ts';

const ESCAPES = new Map([
  ['dollar', '$'],
  ['lcub', '{'],
  ['rcub', '}'],
]);

/** Undefined where a value that the template draws on is not there. `source` is the field in hand. */
export type Template<Made> = (record: MarcRecord, source?: Field) => Made | undefined;

/** Text in which `{245a}` stands for that value: of the field in hand if it is a 245, else of the record's first. */
export function textTemplate(key: string, text: string, bare = false): Template<string> {
  const parts = text.split(/\{([^{}]*)\}/).map((part, at): string | Spec => {
    if (at % 2 === 1) return ESCAPES.get(part) ?? specAt(key, part);
    if (/[{}]/.test(part))
      throw new StepFault(key, 'A brace has no partner. For the sign itself, write {lcub} or {rcub}.');
    return part;
  });
  return (record, source) => {
    let made = '';
    for (const part of parts) {
      if (typeof part === 'string') {
        made += part;
        continue;
      }
      const value =
        source && specCoversTag(part, source.tag)
          ? specFieldValues(part, source).join(' ')
          : specValues(part, record)[0];
      if (!value) return undefined;
      made += bare ? withoutPunctuation(value) : value;
    }
    return made;
  };
}

interface NewField {
  tag: string;
  indicators: string;
  text: string;
  bare?: boolean;
}

/** A field from text such as `$aGift of {541a}`. A subfield whose value is not there is left out. */
export function fieldTemplate({ tag, indicators, text, bare }: NewField): Template<Field> {
  tagAt('tag', tag);
  required('text', text.trim(), 'Give the content of the field, such as $aLocal note.');
  if (isControlTag(tag)) {
    const content = textTemplate('text', text, bare);
    return (record, source) => {
      const value = content(record, source);
      return value === undefined ? undefined : { tag, value };
    };
  }
  const indicatorsFrom = indicatorsAt('indicators', indicators);
  const parts = splitSubfields(text).map(({ code, written }) => ({
    code,
    content: textTemplate('text', written, bare),
    draws: /\{(?!(dollar|lcub|rcub)\})/.test(written),
  }));
  const draws = parts.some((part) => part.draws);
  return (record, source) => {
    const filled = parts.flatMap((part) => {
      const value = part.content(record, source);
      return value === undefined ? [] : [{ ...part, value }];
    });
    // Fixed words alone, such as a $2, are no field.
    if (draws && !filled.some((part) => part.draws)) return undefined;
    const subfields = filled.map(({ code, value }) => ({ code, value }));
    return { tag, ...indicatorsFrom(source && isDataField(source) ? source : undefined), subfields };
  };
}

/** Where the text has ‡ or ǂ as its delimiter, a dollar sign is only a dollar sign. Text before the first is `$a`. */
function splitSubfields(text: string): { code: string; written: string }[] {
  const delimiter = /[‡ǂ](?![^{]*\})/.test(text) ? /[‡ǂ](?![^{]*\})/ : /\$(?![^{]*\})/;
  const [lead = '', ...rest] = text.split(delimiter);
  return [...(lead.trim() ? [`a${lead}`] : []), ...rest].map((part) => {
    const [code, written] = [part.charAt(0), part.slice(1).trim()];
    if (!/[\da-z]/.test(code)) throw new StepFault('text', 'A $ needs a code after it. For the sign, write {dollar}.');
    if (!written) throw new StepFault('text', `Subfield $${code} is empty.`);
    return { code, written };
  });
}
