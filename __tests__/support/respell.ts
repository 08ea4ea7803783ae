// Writes the same program another way: other variable names, redundant parentheses, and other text between tokens.
import ts from 'typescript-5.9';

/** Names that say something to a rule, or that the language defines. */
const SIGNIFICANT_NAME = /^(?:expect|assert|attest|this$|isDefined$)|sparse|holey|dense/i;
/** It applies to the next line, which therefore has to stay one line. */
const DIRECTIVE = /@ts-(?:expect-error|ignore)|-next-line/;
const BREAKS_AFTER = new Set('( [ { , ; = : ? & | && || ?? + - * < => . keyof typeof in of new extends'.split(' '));
const BREAKS_BEFORE = new Set(') ] } , . ?. : & | && || ?? = >'.split(' '));

const parse = (name, text) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

export const syntaxErrors = (name, text) => parse(name, text).parseDiagnostics.map(({ messageText }) => messageText);

/** `files` is a list of `{ name, text }`. `pick` returns one of its options, or `undefined` to leave a place as it is. */
export function respell(files, pick) {
  const trees = files.map(({ name, text }) => parse(name, text));
  const names = new Map(renamable(trees).map((name, index) => [name, pick([`v${index}_`, `é${index}`, `${name}é`])]));
  return trees.map((tree) => {
    const name = tree.fileName;
    const renamed = parse(name, rename(tree, names));
    return { name, text: respace(parse(name, parenthesize(renamed, pick)), pick) };
  });
}

function nodesOf(node) {
  return ts.isJSDoc(node) ? [] : [node, ...node.getChildren().flatMap(nodesOf)];
}

/** Edits at one position are made in the order given. */
function edited({ text }, edits) {
  let [result, copied] = ['', 0];
  for (const { start, end = start, insert } of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(copied, start) + insert;
    copied = end;
  }
  return result + text.slice(copied);
}

/** The names of variables, parameters and type parameters that are not also the name of a property or a global. */
function renamable(trees) {
  const nodes = trees.flatMap(nodesOf);
  const declares = (node) =>
    ts.isVariableDeclaration(node) ||
    ts.isTypeParameterDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isParameter(node);
  const isKey = (node) =>
    ts.isStringLiteralLike(node) ||
    ts.isIdentifierName(node) ||
    ts.isShorthandPropertyAssignment(node.parent) ||
    ts.isParameterPropertyDeclaration(node.parent, node.parent.parent) ||
    (ts.isBindingElement(node.parent) && ts.isObjectBindingPattern(node.parent.parent) && !node.parent.propertyName);
  const words = nodes.filter((node) => ts.isIdentifier(node) || ts.isStringLiteralLike(node));
  // An addition to `Array` has to repeat the names of its type parameters.
  const isInherited = ({ parent }) =>
    ts.isTypeParameterDeclaration(parent) && parent.parent.name?.text.endsWith('Array');
  const keys = new Set(words.filter((node) => isKey(node) || isInherited(node)).map(({ text }) => text));
  const declared = words.filter((node) => declares(node.parent) && node.parent.name === node).map(({ text }) => text);
  return [...new Set(declared)].filter(
    (name) => !keys.has(name) && !(name in globalThis) && !SIGNIFICANT_NAME.test(name),
  );
}

function rename(tree, names) {
  const uses = nodesOf(tree).filter((node) => ts.isIdentifier(node) && names.get(node.text));
  return edited(
    tree,
    uses.map((node) => ({ start: node.getStart(), end: node.end, insert: names.get(node.text) })),
  );
}

function parenthesize(tree, pick) {
  const chosen = nodesOf(tree).filter(
    (node) => !isInJsx(node) && (isPlainType(node) || isPlainExpression(node)) && pick([true, undefined]),
  );
  return edited(tree, [
    ...chosen.map((node) => ({ start: node.end, insert: ')' })),
    ...chosen.map((node) => ({ start: node.getStart(), insert: '(' })),
  ]);
}

function isInJsx(node) {
  return ts.findAncestor(node, (each) => ts.isJsxChild(each)) !== undefined;
}

/** Whether parentheses around a type are allowed and mean nothing. */
function isPlainType(node) {
  const { parent } = node;
  // A keyword such as `void` is a type only where the parser made a node of it.
  if (!ts.isTypeNode(node) || !ts.forEachChild(parent, (child) => child === node)) return false;
  const isUnique = (each) => ts.isTypeOperatorNode(each) && each.operator === ts.SyntaxKind.UniqueKeyword;
  return !(
    [ts.isExpressionWithTypeArguments, ts.isTypePredicateNode, ts.isTemplateLiteralTypeSpan].some((is) => is(node)) ||
    [ts.isNamedTupleMember, ts.isRestTypeNode, ts.isOptionalTypeNode, ts.isConstTypeReference].some((is) => is(node)) ||
    isUnique(node) ||
    (ts.isTypeOperatorNode(parent) && parent.operator !== ts.SyntaxKind.KeyOfKeyword) ||
    (ts.isImportTypeNode(parent) && parent.argument === node) ||
    (ts.isTypePredicateNode(parent) && parent.parameterName === node) ||
    // `(): (A) => b` would start a function type.
    ts.findAncestor(parent, ts.isArrowFunction)?.type?.end === node.end ||
    // The compiler copies modifiers only for `[K in keyof T]` written just so.
    (ts.isTypeOperatorNode(node) && ts.isMappedTypeNode(parent.parent))
  );
}

/** The same for an expression. */
function isPlainExpression(node) {
  if (!ts.isExpression(node) || !ts.isExpressionNode(node) || ts.isOmittedExpression(node)) return false;
  const { parent } = node;
  const needsName = (each) => ts.isTypeNode(each) || ts.isComputedPropertyName(each) || ts.isDecorator(each);
  const statement = ts.findAncestor(node, ts.isExpressionStatement);
  // Without a semicolon before it, `(` would continue the last statement.
  const opensStatement = statement?.getStart() === node.getStart();
  return !(
    (opensStatement && (ts.isStringLiteral(node) || !';{'.includes(node.getSourceFile().text[node.pos - 1]))) ||
    ts.findAncestor(node, needsName) ||
    ts.isSpreadElement(node) ||
    // The compiler infers the elements of `const list = []` from later writes only if it is written just so.
    (ts.isArrayLiteralExpression(node) && node.elements.length === 0 && parent.initializer === node && !parent.type) ||
    [ts.SyntaxKind.SuperKeyword, ts.SyntaxKind.ImportKeyword].includes(node.kind) ||
    [ts.isImportDeclaration, ts.isExportDeclaration, ts.isExternalModuleReference].some((is) => is(parent)) ||
    [ts.isExportAssignment, ts.isTaggedTemplateExpression, ts.isMetaProperty].some((is) => is(parent)) ||
    parent.name === node ||
    (ts.isOptionalChain(node) && ts.isOptionalChain(parent)) ||
    ((ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) && ts.isAssignmentTarget(node)) ||
    (ts.isBinaryExpression(node) && ts.isAssignmentTarget(node))
  );
}

/** The author's comments and line breaks stay: doc comments, directives and missing semicolons depend on them. */
function respace(tree, pick) {
  const tokens = nodesOf(tree).filter((node) => ts.isToken(node) && node.getWidth() > 0);
  let isUnderDirective = false;
  const edits = tokens.flatMap((next, index) => {
    const previous = tokens[index - 1];
    const gap = tree.text.slice(next.pos, next.getStart());
    if (gap.includes('\n')) isUnderDirective = DIRECTIVE.test(gap);
    if (!previous || /[^ ]/.test(gap) || isInJsx(next)) return [];
    const [left, right] = [previous.getText(), next.getText()];
    const mayBreak = !isUnderDirective && (BREAKS_AFTER.has(left) || BREAKS_BEFORE.has(right));
    const insert = pick([
      ' ',
      ...(mayTouch(left, right) ? ['', '', ''] : []),
      ...(left.endsWith('/') ? [] : ['/**/', '/* ; & ] */']),
      ...(mayBreak ? ['\n', ' // ; & ]\n'] : []),
    ]);
    return insert === undefined ? [] : { start: next.pos, end: next.getStart(), insert };
  });
  return edited(tree, edits);
}

function mayTouch(left, right) {
  const ends = [left.at(-1), right[0]];
  const words = ends.filter((each) => /[\p{ID_Continue}$]/u.test(each));
  return ends.some((each) => '()[]{},;'.includes(each)) || (words.length === 1 && !/[./]/.test(ends.join('')));
}
