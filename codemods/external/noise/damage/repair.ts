// Undoes what recast does to code that a transform left alone, where that changes what the program does or says. Only
// the two texts are known, and any tool may have made the second, so a change that recast would not make stays.
import { applyEdits, byPosition } from '../../../../engine/text/edits.js';
import type { TokenizedFile } from '../tokens.js';
import { directiveFormRepairs, directivePlaceRepairs } from './directives.js';
import { headerRepairs, withShebangFirst } from './header.js';
import { jsxTextRepairs, withMarkupEscaped } from './jsx-text.js';
import { templateRepairs } from './templates.js';

/** The header is last, as it goes in front of the directives. */
const STEPS = [templateRepairs, jsxTextRepairs, directiveFormRepairs, directivePlaceRepairs, headerRepairs];

export function repaired(old: TokenizedFile, after: string, read: (text: string) => TokenizedFile): TokenizedFile {
  let current = read(withMarkupEscaped(old, withShebangFirst(old.tree.text, after)));
  for (const step of STEPS) {
    const repairs = step(old, current).sort(byPosition);
    const overlap = repairs.some(({ start }, index) => start < (repairs[index - 1]?.end ?? 0));
    if (repairs.length === 0 || overlap) continue;
    const next = read(
      applyEdits(
        current.tree.text,
        repairs.map((each) => ({ ...each, file: '' })),
      ),
    );
    if (!next.hasError) current = next;
  }
  return current;
}
