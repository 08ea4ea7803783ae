import { isUtf8 } from 'node:buffer';
import type { Encoding } from '../model.js';
import { ArrayshiftError } from '../../support/errors.js';

export interface Decoded {
  /** Without the byte order mark. */
  readonly text: string;
  readonly encoding: Encoding;
}

export const UTF8: Encoding = { charset: 'utf-8', bom: false };

const MARKS = { 'utf-8': [0xef, 0xbb, 0xbf], 'utf-16le': [0xff, 0xfe], 'utf-16be': [0xfe, 0xff] };

export function decode(bytes: Buffer): Decoded {
  const startsWith = (mark: readonly number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  const wide = (['utf-16le', 'utf-16be'] as const).find((charset) => startsWith(MARKS[charset]));
  if (wide) {
    if (bytes.length % 2 !== 0)
      throw new ArrayshiftError('starts as UTF-16 but ends in half a character. Save it again.');
    const body = Buffer.from(bytes.subarray(2));
    const text = (wide === 'utf-16be' ? body.swap16() : body).toString('utf16le');
    return { text, encoding: { charset: wide, bom: true } };
  }
  if (bytes.subarray(0, 8).includes(0)) {
    throw new ArrayshiftError(
      'is binary, or UTF-16 without a byte order mark. TypeScript cannot read it: save it as UTF-8.',
    );
  }
  const bom = startsWith(MARKS['utf-8']);
  const body = bytes.subarray(bom ? 3 : 0);
  return isUtf8(body)
    ? { text: body.toString('utf8'), encoding: { charset: 'utf-8', bom } }
    : { text: body.toString('latin1'), encoding: { charset: 'legacy', bom } };
}

export function encode(text: string, { charset, bom }: Encoding): Buffer {
  const mark = Buffer.from(bom ? MARKS[charset === 'legacy' ? 'utf-8' : charset] : []);
  if (charset === 'utf-8') return Buffer.concat([mark, Buffer.from(text, 'utf8')]);
  if (charset === 'legacy') return Buffer.concat([mark, Buffer.from(text, 'latin1')]);
  const body = Buffer.from(text, 'utf16le');
  return Buffer.concat([mark, charset === 'utf-16be' ? body.swap16() : body]);
}
