import { ANSEL, ASCII, CONTROLS, DOUBLE_MARKS, EAST_ASIAN, marc8Set, SHORT_SETS } from './marc8-sets.ts';
import { codePointOf } from './table.ts';

interface Place {
  /** The set that must be G0. None for ANSEL, which stays G1 throughout. */
  set?: string;
  bytes: string;
  combining: boolean;
}

/** In order of preference. LC advises against the three Greek symbols, since Basic Greek has them too. */
const WRITTEN_SETS = [ANSEL, 'N', 'Q', 'S', '2', '3', '4', 'b', 'p', EAST_ASIAN];
const SPANS = DOUBLE_MARKS.map((mark) => ({ ...mark, span: new RegExp(`${mark.whole}(\\p{M}{0,9}\\P{M})`, 'gu') }));

let places: Map<string, Place> | undefined;

function allPlaces(): Map<string, Place> {
  const all = new Map<string, Place>();
  for (let code = 0; code < 0x7f; code++) {
    const bytes = String.fromCharCode(code);
    if (code < 0x1b || code >= 0x20) all.set(bytes, { set: ASCII, bytes, combining: false });
  }
  for (const [byte, character] of CONTROLS) all.set(character, { bytes: String.fromCharCode(byte), combining: false });
  for (const set of WRITTEN_SETS) {
    for (const [code, { character, combining }] of marc8Set(set) ?? []) {
      // Codes that begin with 7F, and the punctuation of 2120, are one vendor's additions, which others cannot read.
      if (all.has(character) || code >> 16 === 0x7f || code >> 8 === 0x2120) continue;
      // The euro sign came late to ANSEL, and every system knows its numeric reference.
      if (character === '€') continue;
      const codes = set === EAST_ASIAN ? [code >> 16, (code >> 8) & 0xff, code & 0xff] : [code];
      if (set === ANSEL) all.set(character, { bytes: String.fromCharCode(code | 0x80), combining });
      else all.set(character, { set, bytes: String.fromCharCode(...codes), combining });
    }
  }
  return all;
}

function reference(character: string): Place {
  return { set: ASCII, bytes: `&#x${codePointOf(character)};`, combining: false };
}

/** A letter and its marks in the order that MARC-8 writes them. */
function placesOf(cluster: string, known: Map<string, Place>): Place[] {
  const whole = known.get(cluster) ?? known.get(cluster.normalize('NFC'));
  if (whole && !whole.combining) return [whole];
  // The horn is part of four letters and no mark of its own.
  const decomposed = cluster.normalize('NFD').replace(/[OoUu]\u031b/, (horned) => horned.normalize('NFC'));
  const [base, ...marks] = [...decomposed].map((character) => known.get(character));
  if (base && !base.combining && marks.every((mark): mark is Place => mark?.combining === true))
    return [...marks, base];
  return [...cluster].map((character) => {
    const place = known.get(character);
    return place && !place.combining ? place : reference(character);
  });
}

function designation(from: string, to: string): string {
  if (SHORT_SETS.includes(to)) return `\x1b${to}`;
  if (SHORT_SETS.includes(from)) return to === ASCII ? '\x1bs' : `\x1bs${designation(ASCII, to)}`;
  return to === EAST_ASIAN ? '\x1b$1' : `\x1b(${to}`;
}

/** One subfield as MARC-8, one character a byte. What MARC-8 lacks becomes a numeric reference, so nothing is lost. */
export function encodeMarc8(text: string): string {
  if (!/[^ -~]|&#x/i.test(text)) return text;
  places ??= allPlaces();
  const halved = SPANS.reduce((all, { span, first, second }) => all.replace(span, `${first}$1${second}`), text);
  let bytes = '';
  let g0 = ASCII;
  for (const { 0: cluster, index } of halved.matchAll(/.\p{M}*/gsu)) {
    const looksLikeReference =
      cluster[0] === '&' && /^#x/i.test(halved.slice(index + cluster.length, index + cluster.length + 2));
    const parts = looksLikeReference ? [...cluster].map(reference) : placesOf(cluster, places);
    // The escape goes before the marks, which must stand right before their letter.
    const first = parts.find((part) => part.set)?.set ?? (g0 === EAST_ASIAN || SHORT_SETS.includes(g0) ? ASCII : g0);
    for (const [at, part] of parts.entries()) {
      const set = at === 0 ? first : (part.set ?? g0);
      if (set !== g0) bytes += designation(g0, set);
      g0 = set;
      bytes += part.bytes;
    }
  }
  return g0 === ASCII ? bytes : bytes + designation(g0, ASCII);
}
