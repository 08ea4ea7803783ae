// How code shows that it expects a slot to be empty, and where it does not allow for that.
import { nameTextOf, occurrences, ts } from '../../../semantic/index.js';
import { quoted } from '../../common/text.js';
import { hasFlag } from '../../common/types.js';
import {
  bare,
  dressed,
  enclosingFunction,
  hasOperator,
  isAssignment,
  loopVariableOver,
  methodCall,
  spelling,
} from '../usage/expressions.js';
import type { Usage } from '../usage/usage.js';

const NOTHING = /^(?:undefined|null|void0|['"]undefined['"])$/;
const ASKS_FOR_PRESENCE =
  /^(?:[\w$]+\.)?(?:Boolean|is(?:Not|Non)?(?:Def(?:ined)?|Undef(?:ined)?|Nil|Nullish|Nullable|Present))$/;
const SIFTS = /^(?:\(\)=>true|\(?([\w$]+)\)?=>(?:(?:!!)?\1|\1!==?(?:undefined|null)))$/;

/** A test for absence, as a phrase. One of the first few slots only asks how long the array is. */
export function probeIn({ mentions }: Usage, checker: ts.Checker): string | undefined {
  const asksForKey = (mention: ts.Node): boolean =>
    (hasOperator(mention.parent, 'in') && mention.parent.right === mention) ||
    (ts.isCallExpression(mention.parent) && /\bhasOwn/.test(mention.parent.expression.getText()));
  const slot =
    mentions.find(asksForKey)?.parent ??
    slotsIn(mentions).find((each) => isTestedForAbsence(each) || isTestedForItsOnlyType(each, checker));
  if (slot) return `tests ${quoted(slot)} for absence`;
  const whole = mentions.find((each) => isSifted(each) || isTestedInLoop(each));
  return whole && `tests each element of ${quoted(whole)} for absence`;
}

/** `typeof slot === 'string'` asks nothing else of a slot that can only hold a string. */
function isTestedForItsOnlyType(slot: ts.Node, checker: ts.Checker): boolean {
  if (!ts.isTypeOfExpression(dressed(slot).parent)) return false;
  const type = checker.getTypeAtLocation(slot);
  return !type.isUnionType() && !hasFlag(type, ts.TypeFlags.TypeParameter);
}

/** `filter(Boolean)`, or a filter by a callback that only asks whether the element is there. */
function isSifted(mention: ts.Node): boolean {
  const method = methodCall(mention.parent.parent);
  const [test] = method?.name === 'filter' && method.receiver === mention ? method.call.arguments : [];
  const text = test?.getText().replace(/\s/g, '') ?? '';
  return ASKS_FOR_PRESENCE.test(text) || SIFTS.test(text);
}

function isTestedInLoop(mention: ts.Node): boolean {
  const variable = loopVariableOver(mention);
  return variable !== undefined && isVariableTested(variable);
}

/** The first read that takes a slot's value for granted: one that goes over all slots, or looks into one unasked. */
export function trustingRead({ mentions }: Usage): ts.Node | undefined {
  const slots = slotsIn(mentions);
  const isAskedFirst = (slot: ts.ElementAccessExpression): boolean =>
    slots.some(
      (other) =>
        other.pos < slot.pos &&
        enclosingFunction(other) === enclosingFunction(slot) &&
        spelling(other.argumentExpression) === spelling(slot.argumentExpression) &&
        (isTestedForAbsence(other) || isAssignment(dressed(other).parent)),
    );
  const isLookedInto = (slot: ts.Node): boolean => isAccessOn(slot.parent, slot) && !slot.parent.questionDotToken;
  return sweepOver(mentions) ?? slots.find((slot) => isLookedInto(slot) && !isAskedFirst(slot))?.parent;
}

/** A loop that gets `undefined` for each hole, and does not test for it. */
export function sweepOver(mentions: readonly ts.Node[]): ts.Node | undefined {
  return mentions.find((mention) => loopVariableOver(mention) && !isTestedInLoop(mention));
}

/** Whether a condition is `!slot`, `slot === undefined` or the like. */
export function asksIfAbsent(condition: ts.Expression, slot: ts.Node): boolean {
  const test = bare(condition);
  const isSlot = (node: ts.Expression): boolean => ts.isExpression(slot) && spelling(node) === spelling(slot);
  if (ts.isPrefixUnaryExpression(test)) return test.operator === ts.SyntaxKind.ExclamationToken && isSlot(test.operand);
  return hasOperator(test, '===', '==') && isSlot(test.left) && NOTHING.test(spelling(test.right));
}

function slotsIn(mentions: readonly ts.Node[]): ts.ElementAccessExpression[] {
  return mentions.flatMap((mention) => {
    const { parent } = mention;
    const isSlot = ts.isElementAccessExpression(parent) && parent.expression === mention;
    return isSlot && !/^\d$/.test(parent.argumentExpression.getText()) ? [parent] : [];
  });
}

function isTestedForAbsence(slot: ts.Node): boolean {
  const outer = dressed(slot);
  const { parent } = outer;
  if (ts.isVariableDeclaration(parent)) return isVariableTested(parent);
  if (hasOperator(parent, '=') && parent.right === outer && ts.isIdentifier(parent.left))
    return isTest(parent) || isNameTested(parent.left.text, parent);
  return isTest(outer);
}

function isVariableTested(variable: ts.VariableDeclaration): boolean {
  return isNameTested(nameTextOf(variable) ?? '', variable);
}

function isNameTested(name: string, from: ts.Node): boolean {
  const { end } =
    ts.findAncestor(from, (each) => ts.isBlock(each) || ts.isForOfStatement(each)) ?? from.getSourceFile();
  return occurrences(from.getSourceFile(), name).some(
    (each) => from.end <= each.pos && each.end <= end && isTest(each),
  );
}

function isTest(value: ts.Node): boolean {
  const node = dressed(value);
  const { parent } = node;
  if (hasOperator(parent, '===', '!==', '==', '!='))
    return [parent.left, parent.right].some((side) => NOTHING.test(spelling(side)));
  if (hasOperator(parent, '??', '??=', '||', '||=', '&&')) return parent.left === node || isTest(parent);
  if (ts.isTypeOfExpression(parent)) return isTest(parent);
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (isAccessOn(parent, node)) return parent.questionDotToken !== undefined;
  if (ts.isCallExpression(parent)) return ASKS_FOR_PRESENCE.test(parent.expression.getText());
  return ts.isIfStatement(parent) || ts.isWhileStatement(parent);
}

function isAccessOn(
  node: ts.Node,
  value: ts.Node,
): node is ts.PropertyAccessExpression | ts.ElementAccessExpression | ts.CallExpression {
  const isAccess =
    ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isCallExpression(node);
  return isAccess && node.expression === value;
}
