// Reads what a codemod made of a file as a text and a format, and tells where that cannot be written.
import {
  type Content,
  isText,
  MAX_BYTES,
  MAX_MEGABYTES,
  MODES,
  PLAIN_TEXT,
  toContent,
} from '../../engine/text/content.js';
import { isCode, isComponent } from '../../support/paths.js';
import type { FileOutput } from './protocol.js';

/** What a decoder gives for bytes that are not in its encoding. */
const REPLACEMENT = '\uFFFD';

/** Nothing for a file that is deleted. `old` is the file before, under its old name if it moves. */
export function contentOf({ file, text, blob }: FileOutput, old: Content | undefined): Content | undefined {
  const oldFormat = old && isText(old.format) ? old.format : undefined;
  if (text !== undefined) return { text: text.replace(/^\uFEFF/, ''), format: oldFormat ?? PLAIN_TEXT };
  const content = blob && toContent(blob);
  // Printers drop a byte order mark.
  const keepsEncoding =
    isSource(file) &&
    content &&
    isText(content.format) &&
    content.format.encoding.charset === oldFormat?.encoding.charset;
  return keepsEncoding ? { ...content, format: { ...content.format, encoding: oldFormat.encoding } } : content;
}

/** The rest of a sentence whose subject is the codemod. */
export function faultOf(file: string, { text, format }: Content, old: Content | undefined): string | undefined {
  if (text === old?.text || format.mode === MODES.link) return undefined;
  if (isSource(file) && (format.isBinary ? text.length : Buffer.byteLength(text)) > MAX_BYTES)
    return `makes this file larger than the limit of ${MAX_MEGABYTES} MB.`;
  if (isSource(file) && format.isBinary && !old?.format.isBinary) return 'makes this file binary.';
  if (format.encoding.charset === 'legacy' && /[\u0100-\uffff]/.test(text))
    return "writes a character that this file's encoding lacks. Save the file as UTF-8.";
  const wasOther = old !== undefined && old.format.encoding.charset !== 'utf-8' && !old.text.includes(REPLACEMENT);
  return wasOther && text.includes(REPLACEMENT)
    ? 'reads this file as UTF-8, which it is not, and so damages it. Save the file as UTF-8.'
    : undefined;
}

function isSource(file: string): boolean {
  return isCode(file) || isComponent(file);
}
