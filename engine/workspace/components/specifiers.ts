// What a component may import. Its framework's parser may not be installed, and markup can import too, so this searches
// the text. It gives too many specifiers rather than too few.
import { unique } from '../../../support/collections.js';

const COMMENT = String.raw`/\*(?:[^*]|\*(?!/))*\*/|//[^\r\n]*[\r\n]`;
const GAP = String.raw`(?:\s|${COMMENT})*`;
const STRING = String.raw`(["'\x60])([^\r\n]+?)\1`;
const IMPORT = new RegExp(String.raw`\b(?:from|import|require|module)(?=${GAP}(?:\(${GAP})?${STRING})`, 'g');
const SCRIPT_SOURCE = new RegExp(String.raw`<script\b[^>]*\bsrc\s*=\s*${STRING}`, 'g');
const SVELTEKIT_ROUTE = /\/\+[^/]*\.svelte\./;

export function specifiersInComponent(file: string, text: string): string[] {
  const written = [...text.matchAll(IMPORT), ...text.matchAll(SCRIPT_SOURCE)].map(([, , specifier = '']) => specifier);
  // SvelteKit gives a route the types of its data.
  return unique(SVELTEKIT_ROUTE.test(file) ? [...written, './$types.js'] : written);
}
