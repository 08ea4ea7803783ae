// The quotes, semicolons and indentation of a file, so that new code matches it.
import { cached, descendants, indentAt, isScriptString, ts } from '../../semantic/index.js';

export interface FileStyle {
  /** That of the first import, or else of the first string. */
  readonly quote: string;
  /** Whether any line of code ends with a semicolon. */
  readonly hasSemicolons: boolean;
  /** One level of indentation. */
  readonly indentStep: string;
}

/** A file may have thousands of findings. */
const styles = new WeakMap<ts.SourceFile, FileStyle>();

export function styleOf(file: ts.SourceFile): FileStyle {
  return cached(styles, file, () => {
    const nodes = descendants(file, (node): node is ts.Node => node !== file && !ts.isJsxText(node));
    const [string] = descendants(file.statements.find(ts.isImportDeclaration) ?? file, isScriptString);
    return {
      quote: string?.getText().charAt(0) ?? "'",
      hasSemicolons: nodes.some((node) => endsLineWithSemicolon(node, file.text)),
      indentStep: firstIndentStep(nodes, file.text) ?? '  ',
    };
  });
}

function endsLineWithSemicolon({ end }: ts.Node, text: string): boolean {
  if (text[end - 1] !== ';') return false;
  const next = ts.skipTrivia(text, end);
  return next === text.length || text.slice(end, next).includes('\n');
}

/** How much further the first indented line of code is indented than the one before. `nodes` are in source order. */
function firstIndentStep(nodes: readonly ts.Node[], text: string): string | undefined {
  let previous: number | undefined;
  for (const node of nodes) {
    const start = node.getStart();
    if (previous !== undefined && text.slice(previous, start).includes('\n')) {
      const step = indentAt(text, start).slice(indentAt(text, previous).length);
      if (step !== '') return step;
    }
    previous = start;
  }
  return undefined;
}
