import { defineRule, innermostAround, ts } from '../../../semantic/index.js';
import { skipParentheses } from '../../common/syntax.js';
import { quoted } from '../../common/text.js';
import { unionMembers } from '../../common/types.js';
import { arraysIn, originsOf } from '../resolved-types/clash.js';

const CALLBACK_METHODS =
  'map flatMap forEach filter find findIndex findLast findLastIndex some every reduce reduceRight sort toSorted'.split(
    ' ',
  );
/** These return an array of the first element type. */
const COPYING_METHODS = ['filter', 'slice', 'concat', 'reverse', 'toReversed', 'toSorted'];

/**
 * Finds a compiler error in the callback of `map`, `filter` and the like that an intersection of arrays causes. The
 * compiler says that a property does not exist, although indexing the array finds it.
 */
export const confusedCallback = defineRule({
  id: 'array-intersection/confused-callback',
  summary: 'An error in a callback that an intersection of arrays causes',
  revision: 2,
  isOptIn: true,
  tokens: CALLBACK_METHODS,
  visits: ts.isCallExpression,
  check(node, { checker, errorsIn }) {
    const callback = node.arguments[0] && skipParentheses(node.arguments[0]);
    const method = skipParentheses(node.expression);
    if (!callback || !ts.isPropertyAccessExpression(method) || !CALLBACK_METHODS.includes(method.name.text))
      return undefined;
    const receiver = sourceOf(method.expression);
    const list = unionMembers(checker.getTypeAtLocation(receiver)).find((each) => arraysIn(each, checker));
    const [clash, element] = [list && arraysIn(list, checker), list?.getNumberIndexType()];
    if (!clash || !element) return undefined;
    const file = node.getSourceFile();
    const errors = errorsIn(file).filter(({ start }) => method.name.pos <= start && start < callback.end);
    const error = errors.find(({ start, end }) =>
      isFixedBy(element, skipParentheses(innermostAround(file, start, end)), callback, checker),
    );
    if (!error) return undefined;

    const names = clash.arrays.map((each) => quoted(checker.typeToString(each)));
    const property = ts.isPropertyAccessExpression(receiver) ? checker.getSymbolAtLocation(receiver.name) : undefined;
    return {
      node: innermostAround(file, error.start, error.end),
      problem: `The compiler says "${error.message.replace(/\.$/, '')}" because ${quoted(receiver)} is both ${names.join(' and ')}, and \`${method.name.text}\` sees only the first.`,
      remarks: originsOf({ ...clash, path: [], property }, checker),
      advice:
        'Give the array the type `Array<A & B>` where the two meet. Until then, a `for…of` loop or a spread copy sees both element types.',
      rewrites: [],
    };
  },
});

/** The `rows` of `rows.filter(…).slice(…)`. */
function sourceOf(expression: ts.Node): ts.Node {
  const receiver = skipParentheses(expression);
  const method = ts.isCallExpression(receiver) ? skipParentheses(receiver.expression) : undefined;
  return method && ts.isPropertyAccessExpression(method) && COPYING_METHODS.includes(method.name.text)
    ? sourceOf(method.expression)
    : receiver;
}

/** Whether the faulty code would be right if the callback were given the intersected element type. */
function isFixedBy(element: ts.Type, faulty: ts.Node, callback: ts.Node, checker: ts.Checker): boolean {
  const [signature] = checker.getTypeAtLocation(callback).getCallSignatures();
  // The callback as a whole is refused: it asks for more than the first element type.
  if (
    faulty.end <= callback.pos ||
    faulty === callback ||
    (faulty.getStart() === callback.getStart() && !ts.isParameterDeclaration(faulty.parent))
  )
    return (
      signature
        ?.getParameters()
        .slice(0, 1)
        .every((each) => checker.isTypeAssignableTo(element, checker.getTypeOfSymbol(each))) ?? false
    );
  const isElement = (node: ts.Node): boolean => {
    const declaration = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration?.resolve() : node;
    const isParameter =
      declaration !== undefined && ts.isParameterDeclaration(declaration) && declaration.parent === callback;
    return isParameter && checker.isTypeAssignableTo(element, checker.getTypeAtLocation(declaration));
  };
  if (!ts.isIdentifier(faulty)) return false;
  const { parent } = faulty;
  if (ts.isBindingElement(parent))
    return isElement(parent.parent.parent) && element.getProperty(faulty.text) !== undefined;
  if (ts.isPropertyAccessExpression(parent) && parent.name === faulty)
    return isElement(skipParentheses(parent.expression)) && element.getProperty(faulty.text) !== undefined;
  if (!isElement(faulty)) return false;
  const wanted = checker.getContextualType(faulty);
  return wanted ? checker.isTypeAssignableTo(element, wanted) : checker.getNonNullableType(element) === element;
}
