// Compares the old and the new type at one place in the code, as strictly as that place calls for.
import { cached } from '../../../../support/collections.js';
import type { ts } from '../../../compiler/ts.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { type Allowance, Comparison, type Loss } from './comparison.js';
import { holdsValue, isDeclaredName, isPublic } from './declarations.js';
import type { Site, Versions } from './versions.js';

/** How far to look into two types that are spelled alike. */
export interface Depth {
  /** Whether to look inside in any case. */
  readonly isSuspect: boolean;
  /** Whether a type's text names one whose definition has changed. */
  namesRedefined(text: string): boolean;
}

export type SiteComparer = (site: Site, depth: Depth) => Loss | undefined;

export function siteComparer({ old, current }: Versions, workspace: Workspace): SiteComparer {
  const comparisons = new Map<string, Comparison>();
  const published = new Map<string, boolean>();
  const allowanceAt = (node: ts.Node): Allowance => {
    const { fileName } = node.getSourceFile();
    const isExposed =
      isDeclaredName(node) &&
      isPublic(node.parent) &&
      cached(published, fileName, () => workspace.isPublished(fileName));
    return { mayWiden: !isExposed, mayInhabit: !isExposed || !holdsValue(node.parent) };
  };
  return ({ node, types, texts }, { isSuspect, namesRedefined }) => {
    if (!types || !texts) return undefined;
    const isAlike = texts[0] === texts[1] && !isSuspect && !types[0].isMappedType();
    if (isAlike && !(isDeclaredName(node) && namesRedefined(texts[0]))) return undefined;
    const allowance = allowanceAt(node);
    // A redefined type was compared where it is declared, but there it described no value.
    const mayDiffer = allowance.mayInhabit ? undefined : namesRedefined;
    const comparison = cached(
      comparisons,
      JSON.stringify(allowance),
      () => new Comparison(old, current, allowance, mayDiffer),
    );
    const loss = comparison.lossOf(...types, isSuspect);
    return loss && loss.before !== texts[0] ? { ...loss, within: texts[0] } : loss;
  };
}
