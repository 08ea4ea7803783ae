// What the engine asks of a rule, and what it hands one.
import type { Proposal } from '../engine/codemod.js';
import type { ts } from '../engine/compiler/ts.js';
import type { Lookups } from './lookups.js';
import type { References } from './references.js';

interface RuleMetadata {
  readonly id: string;
  /** What the rule finds, in a few words. */
  readonly summary: string;
  /** Whether it runs only when named by its id. */
  readonly isOptIn?: boolean;
  /** The oldest project compiler, as `[major, minor]`, on which the rule's advice holds. */
  readonly since?: readonly [number, number];
  /** Goes up by one when the rule starts to find more, so that an older baseline does not fail on that. From 1. */
  readonly revision?: number;
}

/** A rule as its author writes it. `Settings` is what it needs of the user's options. */
export interface RuleDefinition<Node extends ts.Node, Settings> extends RuleMetadata {
  /** A file whose text has none of these tokens is passed over. Leaving them out must change no result. */
  readonly tokens?: readonly string[];
  /** The kind of node that `check` is handed. */
  visits(node: ts.Node): node is Node;
  check(node: NoInfer<Node>, context: Context, settings: Settings): Report | undefined;
}

export interface RuleModule<Settings> extends RuleMetadata {
  readonly create: (settings: Settings) => Rule;
}

/** A rule with its settings, as the engine runs it. */
export interface Rule extends RuleMetadata {
  readonly tokens?: readonly string[];
  visits(node: ts.Node): boolean;
  check(node: ts.Node, context: Context): Report | undefined;
}

export function defineRule<Node extends ts.Node, Settings = unknown>(
  definition: RuleDefinition<Node, Settings>,
): RuleModule<Settings> {
  const { id, summary, since, revision, isOptIn, visits, check } = definition;
  return {
    id,
    summary,
    since,
    revision,
    isOptIn,
    create: (settings) => ({
      ...definition,
      check: (node, context) => (visits(node) ? check(node, context, settings) : undefined),
    }),
  };
}

export interface Context extends Lookups {
  readonly references: References;
}

/** What a rule says of a node. The adapter turns it into a proposal. */
export interface Report extends Pick<
  Proposal,
  'problem' | 'remarks' | 'advice' | 'importAdvice' | 'rewrites' | 'alternatives'
> {
  /** Where the finding points. */
  readonly node: ts.Node;
}
