import type { Edit } from '../../text/edits.js';
import { withSurroundingSpace } from '../../text/lines.js';
import type { Regression } from '../checks/change.js';

const UNUSED_EXPECT_ERROR = 2578;

export function isNeedlessDirective({ code }: Regression): boolean {
  return code === UNUSED_EXPECT_ERROR;
}

/** The edit that removes a `@ts-expect-error` which has nothing left to expect, if that is what broke. */
export function directiveRemoval({ file, code, start, end, within }: Regression, text: string): Edit | undefined {
  // One that the fix itself writes is a fault of the fix.
  if (within) return undefined;
  // Inside a longer block comment the directive cannot go without the rest.
  if (code !== UNUSED_EXPECT_ERROR || !/^\/[/*]+\s*@ts-expect-error/.test(text.slice(start, end))) return undefined;
  const isJsxChild = file.endsWith('x') && text[start - 1] === '{' && text[end] === '}';
  const range = isJsxChild ? { start: start - 1, end: end + 1 } : { start, end };
  return { file, ...withSurroundingSpace(text, range), text: '' };
}
