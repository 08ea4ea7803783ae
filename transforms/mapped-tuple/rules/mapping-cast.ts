import { defineRule, matching, ts } from '../../../engine/rule/index.js';
import { joined, quoted, replaceType, unwrap, written } from '../../common/text.js';
import {
  arrayElement,
  declarationOf,
  hasFlag,
  isArrayOrTuple,
  isReadonlyList,
  unionMembers,
} from '../../common/types.js';
import { expand, readFilter, resolve } from '../what-is-mapped/aliases.js';
import { keyofOperand, listParameter, SINCE } from '../what-is-mapped/mapping.js';

const ANY_LIST = String.raw`(?:readonly\s+)?(?:(?:any|unknown)\[\]|(?:Readonly)?Array<(?:any|unknown)>)`;
const CAST = new RegExp(
  String.raw`&\s*${ANY_LIST}|${ANY_LIST}\s*&|[>}],\s*${ANY_LIST}\s*>|\binfer\s+\S+\s+extends\s+${ANY_LIST}\s*\?`,
  'g',
);

export const mappingCast = defineRule({
  id: 'mapped-tuple/mapping-cast',
  summary: 'A cast of a whole mapping to the array that it is already',
  since: SINCE,
  signs: matching(CAST),
  visits: (node) => ts.isTypeReferenceNode(node) || ts.isIntersectionTypeNode(node) || ts.isConditionalTypeNode(node),
  check(node, { checker }) {
    const cast = readCast(node, checker);
    const target = cast && checker.getTypeFromTypeNode(cast.target);
    const element = target && arrayElement(target, checker);
    if (!cast || !target || !element || !hasFlag(element, ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return undefined;
    const mapping = readMapping(cast.subject, checker);
    // A cast to a mutable array does something to a read-only one.
    if (!mapping || (mapping.mayBeReadonly && !isReadonlyList(target))) return undefined;
    const dropsAny = ts.isIntersectionTypeNode(node) && hasFlag(element, ts.TypeFlags.Any);
    return {
      node,
      problem: `A mapping over an array is an array, so the cast of ${quoted(cast.subject)} to ${quoted(cast.target)} only obscures it.`,
      advice: 'Keep the cast, or mend the code that relies on it.',
      rewrites: [
        {
          label: 'the mapping',
          edits: [replaceType(node, joined(cast.kept.map(written), '&'))],
          unsafe: dropsAny ? 'Indexing gives `any` now, and would give the mapped element.' : undefined,
        },
      ],
    };
  },
});

interface Cast {
  readonly subject: ts.TypeNode;
  readonly target: ts.TypeNode;
  /** What remains without the cast. */
  readonly kept: readonly ts.TypeNode[];
}

/** `M & L`, `Extract<M, L>` and its like, or `M extends infer R extends L ? R : never`. */
function readCast(node: ts.TypeNode, checker: ts.Checker): Cast | undefined {
  if (ts.isIntersectionTypeNode(node)) {
    const target = node.types.find((each) => new RegExp(`^${ANY_LIST}$`).test(unwrap(each).getText()));
    const kept = node.types.filter((each) => each !== target);
    const subject = target && kept.find((each) => readMapping(each, checker));
    return target && subject && { subject, target, kept };
  }
  if (ts.isConditionalTypeNode(node)) {
    const { checkType: subject, extendsType, trueType, falseType } = node;
    const parameter = ts.isInferTypeNode(extendsType) ? extendsType.typeParameter : undefined;
    const isCast = falseType.kind === ts.SyntaxKind.NeverKeyword && trueType.getText() === parameter?.name.text;
    return isCast && parameter.constraint ? { subject, target: parameter.constraint, kept: [subject] } : undefined;
  }
  const filter = readFilter({ node }, checker);
  const isOwn = filter && ts.findAncestor(filter.subject.node, (each) => each === node);
  if (!filter || !isOwn || (filter.kind !== 'extract' && filter.kind !== 'cast')) return undefined;
  return { subject: filter.subject.node, target: filter.test.node, kept: [filter.subject.node] };
}

/** A plain mapping over a list, spelled out or behind an alias. */
function readMapping(node: ts.TypeNode, checker: ts.Checker): { mayBeReadonly: boolean } | undefined {
  const { node: mapped, bindings } = expand({ node }, checker);
  const operand =
    ts.isMappedTypeNode(mapped) && !mapped.nameType ? keyofOperand(mapped.typeParameter.constraint) : undefined;
  if (
    !operand ||
    !ts.isMappedTypeNode(mapped) ||
    !ts.isTypeParameterDeclaration(declarationOf(operand, checker) ?? operand)
  )
    return undefined;
  const given = resolve({ node: operand, bindings }, checker).node;
  const lists = unionMembers(checker.getTypeFromTypeNode(listParameter(given, checker)?.list.constraint ?? given));
  if (!lists.every((each) => isArrayOrTuple(each, checker))) return undefined;
  const modifier = mapped.readonlyToken?.kind;
  return { mayBeReadonly: modifier ? modifier !== ts.SyntaxKind.MinusToken : lists.some(isReadonlyList) };
}
