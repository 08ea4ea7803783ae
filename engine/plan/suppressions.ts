import { commentsIn } from '../compiler/syntax.js';
import { ts } from '../compiler/ts.js';
import type { Range } from '../text/edits.js';
import { lineBreak } from '../text/lines.js';

const DIRECTIVE = /^\/[/*]+[\s*]*arrayshift-ignore-(file|next-line)(?![\w-])/;

function hasSuppressions(text: string): boolean {
  return text.includes('arrayshift-ignore-');
}

export function ignoresWholeFile(text: string, parse: () => ts.SourceFile): boolean {
  return hasSuppressions(text) && new Suppressions(parse()).wholeFile;
}

/** What a file's `arrayshift-ignore-…` comments cover. */
export class Suppressions {
  readonly wholeFile: boolean = false;
  readonly #lines: Range[] = [];

  constructor(file: ts.SourceFile) {
    const { text } = file;
    if (!hasSuppressions(text)) return;
    for (const { start, end } of commentsIn(file, { start: 0, end: text.length })) {
      const kind = DIRECTIVE.exec(text.slice(start, end))?.[1];
      if (kind === 'file') this.wholeFile = true;
      if (kind !== 'next-line') continue;
      const next = lineBreak(text, end).end;
      this.#lines.push({ start: next, end: lineBreak(text, next).start });
    }
  }

  get isEmpty(): boolean {
    return this.#lines.length === 0;
  }

  /** A comment covers what starts on the next line, and all the types of a declaration that starts there. */
  coversNode(node: ts.Node): boolean {
    if (this.isEmpty) return false;
    const isBody = (each: ts.Node): boolean => ts.isSourceFile(each) || ts.isBlock(each) || ts.isModuleBlock(each);
    const startsOnLine = (each: ts.Node): boolean =>
      this.overlaps({ start: each.getStart(), end: each.getStart() + 1 });
    return ts.findAncestor(node, (each) => (isBody(each) ? 'quit' : startsOnLine(each))) !== undefined;
  }

  overlaps({ start, end }: Range): boolean {
    return this.#lines.some((line) => start < line.end && line.start < end);
  }
}
