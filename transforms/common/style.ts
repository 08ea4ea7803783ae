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
    const [string] = descendants(file.statements.find(ts.isImportDeclaration) ?? file, isScriptString);
    const items = descendants(file, (node): node is ts.Node => isListItem(node));
    const indented = items.find((item) => indentStepAt(item) !== '');
    return {
      quote: string?.getText().charAt(0) ?? "'",
      hasSemicolons: items.some(endsLineWithSemicolon),
      indentStep: indented ? indentStepAt(indented) : '  ',
    };
  });
}

/** What usually has a line of its own: a statement, a member, a parameter or a tuple's element. */
function isListItem(node: ts.Node): boolean {
  const tests = [
    ts.isStatement,
    ts.isTypeElement,
    ts.isClassElement,
    ts.isPropertyAssignment,
    ts.isParameterDeclaration,
  ];
  return !ts.isSourceFile(node) && (tests.some((test) => test(node)) || ts.isTupleTypeNode(node.parent));
}

function endsLineWithSemicolon(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  const next = ts.skipTrivia(text, node.end);
  return text[node.end - 1] === ';' && (next === text.length || text.slice(node.end, next).includes('\n'));
}

/** How much further a node is indented than its parent, if it starts a line. */
function indentStepAt(node: ts.Node): string {
  const { text } = node.getSourceFile();
  if (!text.slice(node.pos, node.getStart()).includes('\n')) return '';
  return indentAt(text, node.getStart()).slice(indentAt(text, node.parent.getStart()).length);
}
