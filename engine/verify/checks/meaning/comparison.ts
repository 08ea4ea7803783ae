// Whether code that read a value of one type reads the same, or something more precise, from another. The two types
// belong to different programs, so no checker can relate them: each is asked about its own.
import type { RememberingChecker } from '../../../compiler/native/checker.js';
import { ts } from '../../../compiler/ts.js';
import { cached, groupBy } from '../../../../support/collections.js';
import { canGrow, classesOf, has, isEmpty, isList, isUndecided, membersOf, partsOf, refines } from './traits.js';

export interface Loss {
  readonly before: string;
  readonly after: string;
  /** Goes on from the new type: "which is no array". */
  readonly reason?: string;
  /** The old type of which `before` is a part. */
  readonly within?: string;
}

export interface Allowance {
  /** Whether the type may get wider. It may if all its readers are in the workspace, and still compile. */
  readonly mayWiden: boolean;
  /** Whether `never` may become a real type. It may in a description, but not for a value, which fitted everywhere. */
  readonly mayInhabit: boolean;
}

const { Any, Null, Undefined, Unknown } = ts.TypeFlags;
const MAX_DEPTH = 8;
/** Their types follow from the element's. */
const ARRAY_MEMBERS = new Set(Object.getOwnPropertyNames(Array.prototype).concat('group', 'groupBy', 'groupToMap'));

export class Comparison {
  readonly #verdicts = new Map<string, Loss | null>();

  constructor(
    private readonly before: RememberingChecker,
    private readonly after: RememberingChecker,
    private readonly allowance: Allowance,
    /** Whether a type of this text is worth a look inside, although it is spelled as before. */
    private readonly mayDiffer: (text: string) => boolean = () => false,
  ) {}

  /** With `isSuspect`, it looks inside even if the two are spelled alike. */
  lossOf(old: ts.Type, current: ts.Type, isSuspect: boolean): Loss | undefined {
    return isSuspect ? this.#compareParts(old, current, 0) : this.#compare(old, current, 0);
  }

  #compare(old: ts.Type, current: ts.Type, depth: number): Loss | undefined {
    const { before, after } = this.#texts(old, current);
    // What a mapping makes of a named type does not show in its text.
    if ((before === after && !old.isMappedType() && !this.mayDiffer(before)) || depth > MAX_DEPTH) return undefined;
    const key = `${old.id} ${current.id}`;
    const verdict = cached(this.#verdicts, key, () => {
      // A recursive type is kept if it is kept apart from the recursion.
      this.#verdicts.set(key, null);
      return this.#compareParts(old, current, depth + 1) ?? null;
    });
    return verdict ?? undefined;
  }

  #compareParts(old: ts.Type, current: ts.Type, depth: number): Loss | undefined {
    const lost = (reason?: string): Loss => ({ ...this.#texts(old, current), reason });
    if (has(old, Any)) return has(current, Unknown) ? lost() : undefined;
    if (has(current, Any) || (has(current, Unknown) && !has(old, Unknown))) return lost();
    if (has(old, Unknown)) return undefined;
    if (isEmpty(old))
      return isEmpty(current) || this.allowance.mayInhabit ? undefined : lost('which fits in fewer places');
    if (isEmpty(current)) return lost();
    if (old.isUnionType() || current.isUnionType()) return this.#ofUnions(old, current, depth);
    if (isUndecided(old) || isUndecided(current)) return undefined;
    const keepsPrimitive = (part: ts.Type): boolean =>
      part.isObjectType() || partsOf(current).some((each) => this.#keepsPrimitive(part, each));
    if (!partsOf(old).every(keepsPrimitive)) return lost();
    if (!partsOf(old).some((part) => part.isObjectType())) return undefined;

    const wasList = isList(old, this.before);
    if (wasList && !isList(current, this.after)) return lost('which is no array');
    if (!wasList) {
      const classes = classesOf(current);
      const unmade = classesOf(old).find((name) => !classes.includes(name));
      return unmade ? lost(`which is no \`${unmade}\` to \`instanceof\``) : this.#ofObjects(old, current, depth, lost);
    }
    const [wasWritable, isWritable] = [canGrow(old, this.before), canGrow(current, this.after)];
    if (isWritable && !wasWritable) return lost('which is not `readonly`');
    if (wasWritable && !isWritable && !this.allowance.mayWiden) return lost('which is `readonly`');
    const isPlain = partsOf(old).every((part) => /^(?:Readonly)?Array$/.test(part.getSymbol()?.name ?? ''));
    return (
      this.#inPairs([[old.getNumberIndexType(), current.getNumberIndexType()]], depth) ??
      (isPlain ? undefined : this.#ofProperties(old, current, depth, lost, true))
    );
  }

  #ofUnions(old: ts.Type, current: ts.Type, depth: number): Loss | undefined {
    const [olds, currents] = [membersOf(old), membersOf(current)];
    const [oldTexts, texts] = [this.before.print(olds), this.after.print(currents)];
    const gone = olds.filter((_, index) => !texts.includes(oldTexts[index] ?? ''));
    const stands = (member: ts.Type, others: readonly ts.Type[]): boolean =>
      others.some((other) => !this.#compare(other, member, depth));
    const additions = currents.filter(
      (member, index) => !oldTexts.includes(texts[index] ?? '') && !stands(member, [...gone, ...olds]),
    );
    const [added] = additions;
    if (!added) return undefined;
    const removals = gone.filter((member) => !currents.some((each) => stands(each, [member])));
    const removed = removals.find((member) => !has(member, Null | Undefined));
    if (removed) return this.#compare(removed, added, depth);
    return this.allowance.mayWiden && removals.length < olds.length ? undefined : this.#texts(old, current);
  }

  #keepsPrimitive(old: ts.Type, current: ts.Type): boolean {
    const { before, after } = this.#texts(old, current);
    return before === after || refines(current, old) || (this.allowance.mayWiden && refines(old, current));
  }

  #ofObjects(old: ts.Type, current: ts.Type, depth: number, lost: (reason: string) => Loss): Loss | undefined {
    if (old.isTypeReference() && current.isTypeReference() && old.getSymbol()?.name === current.getSymbol()?.name) {
      const [given, now] = [this.before.getTypeArguments(old), this.after.getTypeArguments(current)];
      const { before, after } = this.#texts(old, current);
      if (before !== after || (depth > 0 && given.length > 0))
        return this.#inPairs(
          given.map((each, index) => [each, now[index]]),
          depth,
        );
    }
    const [calls, currentCalls] = [old.getCallSignatures(), current.getCallSignatures()];
    if (calls.length > 0 && currentCalls.length === 0) return lost('which cannot be called');
    // Which overload answers shows in the calls.
    const results = calls.length === 1 && currentCalls.length === 1 ? [calls[0], currentCalls[0]] : [];
    const indexes = old.getIndexInfos().map(({ keyType, valueType }) => {
      const same = current.getIndexInfos().find((each) => each.keyType.flags === keyType.flags);
      return [valueType, same?.valueType ?? current.getStringIndexType()];
    });
    if (indexes.some(([, now]) => !now)) return lost('which has no index signature');
    return (
      this.#ofProperties(old, current, depth, lost, false) ??
      this.#inPairs([...indexes, results.map((each) => each?.getReturnType())], depth)
    );
  }

  #ofProperties(
    old: ts.Type,
    current: ts.Type,
    depth: number,
    lost: (reason: string) => Loss,
    wasList: boolean,
  ): Loss | undefined {
    // The name of a symbol's property has a number in it that differs between programs.
    const nameOf = ({ name }: ts.Symbol): string => name.replace(/^(__[@#].*)@\d+$/, '$1');
    const isOwn = ({ name }: ts.Symbol): boolean =>
      !wasList || name === 'length' || !(ARRAY_MEMBERS.has(name) || /^__@(?:iterator|unscopables)/.test(name));
    const wanted = old.getProperties().filter(isOwn);
    // Two symbols may have one name. Their properties are then paired in order.
    const byName = groupBy(current.getApparentProperties(), nameOf);
    const counterparts = wanted.map((each) => byName.get(nameOf(each))?.shift());
    const missing = wanted[counterparts.indexOf(undefined)];
    if (missing) return lost(`which has no \`${missing.name}\``);
    const given = counterparts.filter((each) => each !== undefined);
    const wereReadonly = this.before.areReadonly(wanted);
    const readonlyOnes = given.filter((_, index) => wereReadonly[index]);
    const writable = readonlyOnes[this.after.areReadonly(readonlyOnes).indexOf(false)];
    if (writable) return lost(`whose \`${writable.name}\` is not \`readonly\``);
    // A subclass can no longer override it with a method.
    const method = given.find((each, index) => isMethod(wanted[index]) && !isMethod(each));
    if (method && !this.allowance.mayWiden) return lost(`whose \`${method.name}\` is a property, and no method`);
    const types = this.after.getTypeOfSymbol(given);
    return this.#inPairs(
      this.before.getTypeOfSymbol(wanted).map((each, index) => [each, types[index]]),
      depth,
    );
  }

  #inPairs(pairs: readonly (readonly (ts.Type | undefined)[])[], depth: number): Loss | undefined {
    this.before.print(pairs.flatMap(([old]) => old ?? []));
    this.after.print(pairs.flatMap(([, current]) => current ?? []));
    for (const [old, current] of pairs) {
      const loss = old && current && this.#compare(old, current, depth);
      if (loss) return loss;
    }
    return undefined;
  }

  #texts(old: ts.Type, current: ts.Type): Loss {
    return { before: this.before.print([old]).join(), after: this.after.print([current]).join() };
  }
}

function isMethod(member: ts.Symbol | undefined): boolean {
  return member !== undefined && (member.flags & ts.SymbolFlags.Method) !== 0;
}
