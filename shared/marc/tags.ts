/** Every step compares tags, which is far quicker once they are interned, as JSON.parse leaves short strings. */
const NUMBERED: string[] = JSON.parse(
  JSON.stringify(Array.from({ length: 1000 }, (_, tag) => String(tag).padStart(3, '0'))),
);

function numberAt(text: string, start: number): number {
  const hundreds = text.charCodeAt(start) - 48;
  const tens = text.charCodeAt(start + 1) - 48;
  const ones = text.charCodeAt(start + 2) - 48;
  return hundreds >>> 0 < 10 && tens >>> 0 < 10 && ones >>> 0 < 10 ? hundreds * 100 + tens * 10 + ones : -1;
}

/** The tag at a place in a text, if three digits stand there. */
export function internedTag(text: string, start: number): string | undefined {
  const number = numberAt(text, start);
  return number < 0 ? undefined : NUMBERED[number];
}

/** A tag of three digits as a number, the leader as 1000, and any other as -1. */
export function tagNumber(tag: string): number {
  const number = tag.length === 3 ? numberAt(tag, 0) : -1;
  return number < 0 && tag === 'LDR' ? 1000 : number;
}
