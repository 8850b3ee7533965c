import { Failure } from '#shared/api/failure.ts';
import { parseSpec, type Spec } from '#shared/marc/spec.ts';

/** What is wrong with one input of a step. `key` is its path in the step, such as `tag` or `if.0.text`. */
export class StepFault extends Error {
  readonly key: string;

  constructor(key: string, message: string) {
    super(message);
    this.key = key;
  }
}

/** A field spec, where commas and spaces may stand for the colons. */
export function specAt(key: string, text: string): Spec {
  const written = text
    .trim()
    .replace(/\s+(?=[$‡ǂ])/g, '')
    .replace(/\s*[,:]\s*|\s+/g, ':');
  if (!written) throw new StepFault(key, 'Name the fields, such as 856 or 9XX.');
  try {
    return parseSpec(written.replace(/[‡ǂ]/g, '$'));
  } catch (error) {
    throw error instanceof Failure ? new StepFault(key, error.message) : error;
  }
}

export function required(key: string, text: string, message: string): string {
  if (text === '') throw new StepFault(key, message);
  return writable(key, text);
}

/** Text for a record must not hold what ISO 2709 uses to end its fields, nor a line break. */
export function writable(key: string, text: string): string {
  if (/[\0-\x1f]/.test(text)) throw new StepFault(key, 'A record cannot hold a line break or a control character.');
  return text;
}

export function tagAt(key: string, tag: string): string {
  if (/^(?!000|LDR|XXX|xxx)(\d{3}|[A-Z]{3}|[a-z][\w.-]*)$/.test(tag)) return tag;
  throw new StepFault(key, 'Give one tag, such as 590.');
}

export function codeAt(key: string, code: string): string {
  const bare = code.trim().replace(/^[$‡ǂ](?=.)/, '');
  if (/^[\da-z]$/.test(bare)) return bare;
  throw new StepFault(key, 'Give one subfield code, such as a.');
}

type Indicators = { ind1: string; ind2: string };

/** Two characters, where `_` is a blank and `?` leaves the indicator as it is. With none, both are left. */
export function indicatorsAt(key: string, text: string): (from?: Indicators) => Indicators {
  if (!/^([\da-z?_#\\ ]{2})?$/.test(text)) throw new StepFault(key, 'Give two characters: _ is blank, ? keeps it.');
  const [first = '?', second = '?'] = text.replace(/[_#\\]/g, ' ');
  return ({ ind1, ind2 } = { ind1: ' ', ind2: ' ' }) => ({
    ind1: first === '?' ? ind1 : first,
    ind2: second === '?' ? ind2 : second,
  });
}
