import { messageOf } from '#shared/api/failure.ts';
import { StepFault } from './fault.ts';

/** Finds and replaces within one value. An accented letter is found whether it is composed or not. */
export interface Pattern {
  test(value: string): boolean;
  replace(value: string, replacement: string): string;
}

const escaped = (text: string): string => text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');

/** `anchors` says whether the text must stand at the start, the end or both. */
export function literalPattern(text: string, matchCase: boolean, anchors: '' | '^' | '$' | '^$' = ''): Pattern {
  const letters = (text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? []).map((letter) => {
    const forms = [...new Set([letter, letter.normalize('NFC'), letter.normalize('NFD')])].map(escaped);
    return forms.length > 1 ? `(?:${forms.join('|')})` : forms[0];
  });
  // The e of a decomposed é is not an e.
  const end = anchors.endsWith('$') ? '$' : '(?!\\p{M})';
  const expression = new RegExp(`${anchors.startsWith('^') ? '^' : ''}${letters.join('')}${end}`, flags(matchCase));
  return {
    test: (value) => value.search(expression) >= 0,
    replace: (value, replacement) => value.replace(expression, () => replacement),
  };
}

/** A JavaScript regular expression. It can run away, so it is only ever tried under a time limit. */
export function regexPattern(key: string, source: string, matchCase: boolean): Pattern {
  const expression = compile(key, source, flags(matchCase));
  const composed = source.normalize('NFD') !== source;
  return {
    test: (value) => (composed ? value.normalize('NFC') : value).search(expression) >= 0,
    replace(value, replacement) {
      const seen = composed && value === value.normalize('NFD') ? value.normalize('NFC') : value;
      const replaced = seen.replace(expression, replacement);
      if (seen === value) return replaced;
      return replaced === seen ? value : replaced.normalize('NFD');
    },
  };
}

function flags(matchCase: boolean): string {
  return matchCase ? 'gu' : 'giu';
}

function compile(key: string, source: string, flags: string): RegExp {
  // Other editors let any mark be escaped, as in \- or \:, which Unicode mode refuses.
  const strict = source.replace(/\\(.)/gs, (written, mark: string) =>
    /[ !"#%&',:;<=>@_`~-]/.test(mark) ? `\\x${mark.charCodeAt(0).toString(16)}` : written,
  );
  try {
    return new RegExp(strict, flags);
  } catch (error) {
    throw new StepFault(
      key,
      `This is not a regular expression: ${messageOf(error).split(': ').at(-1)?.toLowerCase()}.`,
    );
  }
}
