// Finds the nodes that the rules want to check, by text and syntax alone.
import { walk } from '../../engine/compiler/syntax.js';
import type { ts } from '../../engine/compiler/ts.js';
import type { Rule, Scan } from '../../semantic/rule.js';
import { firstIndex, groupBy } from '../../support/collections.js';
import type { Gist } from '../../semantic/gist.js';

export interface Selected {
  readonly rule: Rule;
  readonly node: ts.Node;
}

/** Rules that look for the same signs, and where one file has them, in order. */
export interface Lead {
  readonly rules: readonly Rule[];
  readonly positions: readonly number[];
}

export function leadsIn({ text, originOf }: Gist, rules: readonly Rule[], scan: Scan): Lead[] {
  return [...groupBy(rules, ({ signs }) => signs)].flatMap(([signs, sharing]) => {
    if (!signs) return [];
    const found = signs(text, scan);
    return found.length > 0 ? { rules: sharing, positions: found.map(originOf).sort((a, b) => a - b) } : [];
  });
}

/** Goes down only where a sign is. */
export function followLeads(file: ts.SourceFile, leads: readonly Lead[], scan: Scan): Selected[] {
  const selected: Selected[] = [];
  const all = leads.flatMap(({ positions }) => positions).sort((a, b) => a - b);
  // Nodes come in the order of their starts, so a sign that lies behind stays behind.
  let next = 0;
  walk(file, (node) => {
    const { pos, end } = node;
    while ((all[next] ?? pos) < pos) next++;
    if ((all[next] ?? end) >= end) return false;
    for (const { rules, positions } of leads) {
      for (const rule of rules)
        if (rule.visits(node) && holdsOne(node, positions) && rule.select(node, scan)) selected.push({ rule, node });
    }
    return true;
  });
  return selected;
}

/** Every node of a kind that a rule visits. */
export function allVisited(file: ts.SourceFile, rules: readonly Rule[], scan: Scan): Selected[] {
  const selected: Selected[] = [];
  if (rules.length === 0) return selected;
  walk(file, (node) => {
    for (const rule of rules) if (rule.visits(node) && rule.select(node, scan)) selected.push({ rule, node });
  });
  return selected;
}

function holdsOne({ pos, end }: ts.Node, positions: readonly number[]): boolean {
  return (positions[firstIndex(positions, (position) => position >= pos)] ?? end) < end;
}
