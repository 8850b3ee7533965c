import iconv from 'iconv-lite';
import { decodeIso5426 } from '#shared/exchange/charsets/iso5426.ts';
import { decodeMarc8 } from '#shared/exchange/charsets/marc8-decode.ts';
import { hexOf, type Warn } from '#shared/exchange/charsets/table.ts';
import { ENCODINGS, type Encoding } from '#shared/exchange/encodings.ts';

/** Turns bytes, given as one character each, into text. */
export type Decode = (bytes: string, warn: Warn) => string;

const HIGH = /[\x80-\xff]/g;
/** A well-formed sequence of two to four bytes. */
export const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}/g;

/** The characters of bytes 80 to FF. */
export function upperHalf(encoding: Encoding): string {
  return iconv.decode(Buffer.from(Array.from({ length: 128 }, (_, at) => 128 + at)), encoding);
}

function decodeUtf8(bytes: string, warn: Warn): string {
  const stray = bytes.replace(UTF8_SEQUENCE, '').match(HIGH);
  if (stray) warn(`${hexOf(stray.slice(0, 8).join(''))} is not UTF-8, and was read as \ufffd`);
  return Buffer.from(bytes, 'latin1').toString();
}

function multibyte(encoding: Encoding): Decode {
  return (bytes, warn) => {
    const text = iconv.decode(Buffer.from(bytes, 'latin1'), encoding);
    if (text.includes('\ufffd')) warn(`bytes that are not ${ENCODINGS[encoding]} were read as \ufffd`);
    return text;
  };
}

function codePage(encoding: Encoding): Decode {
  const characters = upperHalf(encoding);
  return (bytes, warn) =>
    bytes.replace(HIGH, (byte) => {
      const character = characters.charAt(byte.charCodeAt(0) - 128);
      if (character === '\ufffd')
        warn(`${hexOf(byte)} is no character of ${ENCODINGS[encoding]}, and was read as \ufffd`);
      return character;
    });
}

// UTF-16 has become UTF-8 before any reader sees it.
const decoders = new Map<Encoding, Decode>([
  ['utf-8', decodeUtf8],
  ['utf-16le', decodeUtf8],
  ['utf-16be', decodeUtf8],
  ['marc-8', decodeMarc8],
  ['iso-5426', decodeIso5426],
  ...(['gb18030', 'big5', 'shift-jis', 'euc-kr'] as const).map((name) => [name, multibyte(name)] as const),
]);

export function decoderOf(encoding: Encoding): Decode {
  const decode = decoders.get(encoding) ?? codePage(encoding);
  decoders.set(encoding, decode);
  return decode;
}
