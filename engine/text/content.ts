// Any file, source or not, as a text from which every byte comes back.
import type { Encoding, FileMode } from '../model.js';
import { decode, encode, UTF8 } from './encoding.js';

/** A file as it is stored. The bytes of a symlink are its target. */
export interface Blob {
  readonly bytes: Buffer;
  readonly mode: FileMode;
}

/** All that is known of a file beside its text. */
export interface Format {
  readonly encoding: Encoding;
  readonly mode: FileMode;
  /** Whether the text is only the bytes, one to a character. */
  readonly isBinary: boolean;
}

export interface Content {
  readonly text: string;
  readonly format: Format;
}

export const MODES = { plain: '100644', executable: '100755', link: '120000' } as const;

export const PLAIN_TEXT: Format = { encoding: UTF8, mode: MODES.plain, isBinary: false };

/** No larger file is read as text. */
export const MAX_MEGABYTES = 20;
export const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;

export function toContent({ bytes, mode }: Blob): Content {
  try {
    const decoded = bytes.length > MAX_BYTES ? undefined : decode(bytes);
    if (decoded && !(decoded.encoding.charset === 'legacy' && bytes.includes(0)))
      return { text: decoded.text, format: { encoding: decoded.encoding, mode, isBinary: false } };
  } catch {
    // It is no text.
  }
  const encoding = { charset: 'legacy', bom: false } as const;
  return { text: bytes.toString('latin1'), format: { encoding, mode, isBinary: true } };
}

export function toBlob({ text, format: { encoding, mode } }: Content): Blob {
  return { bytes: encode(text, encoding), mode };
}

/** Whether a compiler or a codemod can be handed the text. */
export function isText({ isBinary, mode }: Format): boolean {
  return !isBinary && mode !== MODES.link;
}

export function isSameEncoding(a: Encoding, b: Encoding): boolean {
  return a.charset === b.charset && a.bom === b.bom;
}

export function isSameContent(a: Content | undefined, b: Content | undefined): boolean {
  if (!a || !b) return a === b;
  return a.text === b.text && a.format.mode === b.format.mode && isSameEncoding(a.format.encoding, b.format.encoding);
}
