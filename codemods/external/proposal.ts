// Makes one proposal of each file that a codemod changes.
import { createHash } from 'node:crypto';
import type { Proposal, Snapshot } from '../../engine/codemod.js';
import { innermostAround, rangeOf } from '../../engine/compiler/syntax.js';
import { ts } from '../../engine/compiler/ts.js';
import { Suppressions } from '../../engine/plan/suppressions.js';
import { lineEdits } from '../../engine/text/diff.js';
import type { Edit, Range } from '../../engine/text/edits.js';
import { compareText, unique } from '../../support/collections.js';
import { isCode, isVirtual, shown } from '../../support/paths.js';
import { editsWithoutNoise } from './noise/edits.js';
import type { FileOutput } from './protocol.js';

export interface ProposalContext extends Pick<Snapshot, 'draft' | 'workspace'> {
  readonly rule: string;
  readonly name: string;
  readonly cwd: string;
}

const CROSSES_SUPPRESSION =
  'The change reaches across a line under `arrayshift-ignore-next-line`, which was left as it is.';

/** A move is one proposal, at the old name. */
export function toProposals(outputs: readonly FileOutput[], context: ProposalContext): Proposal[] {
  const { draft, workspace, cwd } = context;
  const deleted = new Set(outputs.flatMap(({ file, text }) => (text === undefined ? file : [])));
  const isMove = ({ file, text, movedFrom = '' }: FileOutput): boolean =>
    text !== undefined &&
    deleted.has(movedFrom) &&
    draft.text(file) === undefined &&
    draft.text(movedFrom) !== undefined;
  const moved = new Set(outputs.filter(isMove).map(({ movedFrom }) => movedFrom));
  const deletion = (file: string): Edit => ({
    file,
    start: 0,
    end: draft.text(file)?.length ?? 0,
    text: '',
    isDeletion: true,
  });

  return outputs.flatMap((output) => {
    const file = workspace.components.virtualNameOf(output.file) ?? output.file;
    const [before, text] = [draft.text(file), output.text?.replace(/^\uFEFF/, '')];
    if (text === undefined)
      return before === undefined || moved.has(output.file)
        ? []
        : proposal(file, 'deletes this file', [deletion(file)], context);
    const creation = { file, start: 0, end: 0, text };
    const { movedFrom = '' } = output;
    if (isMove(output))
      return proposal(
        movedFrom,
        `moves this file to ${shown(cwd, file)}`,
        [deletion(movedFrom), { ...creation, movedFrom, format: draft.content(movedFrom)?.format }],
        context,
      );
    if (before === undefined) return proposal(file, 'creates this file', [creation], context);
    if (!isCode(file) || isVirtual(file))
      return proposal(file, 'changes this file', lineEdits(file, before, text), context);

    const parse = (code: string): ts.SourceFile => workspace.compilers.bundled.syntaxOf(file, code);
    const tree = parse(before);
    const all = editsWithoutNoise(file, before, text, (code) => (code === before ? tree : parse(code)));
    const { edits, unsafe } = withoutSuppressed(all, tree);
    return proposal(file, 'changes this file', edits, context, unsafe);
  });
}

function proposal(
  file: string,
  action: string,
  edits: readonly Edit[],
  context: ProposalContext,
  unsafe?: string,
): Proposal[] {
  const { rule, name, draft } = context;
  const [first] = edits;
  if (!first) return [];
  return [
    {
      rule,
      file,
      start: first.start,
      end: first.isDeletion ? 0 : first.end,
      fingerprint: fingerprintOf(edits, draft.text(file) ?? ''),
      problem: `The codemod \`${name}\` ${action}.`,
      advice: 'Make this change by hand, or mend the codemod.',
      rewrites: [{ label: `${name} proposes`, edits, unsafe }],
    },
  ];
}

/** A comment covers the outermost node that starts on the next line. */
function withoutSuppressed(edits: readonly Edit[], file: ts.SourceFile): { edits: Edit[]; unsafe?: string } {
  const suppressions = new Suppressions(file);
  const isInCovered = ({ start, end }: Range): boolean =>
    ts.findAncestor(innermostAround(file, start, end), (node) => {
      if (ts.isSourceFile(node)) return 'quit';
      const range = rangeOf(node);
      return range.start <= start && suppressions.overlaps({ start: range.start, end: range.start + 1 });
    }) !== undefined;
  const outside = suppressions.isEmpty ? edits : edits.filter((edit) => !isInCovered(edit));
  const free = outside.filter((edit) => !suppressions.overlaps(edit));
  return { edits: free, unsafe: free.length < outside.length ? CROSSES_SUPPRESSION : undefined };
}

/** It has one part for each edit, so that a baseline still holds a file in which some were made by hand. */
function fingerprintOf(edits: readonly Edit[], text: string): string {
  const counts = new Map<string, number>();
  const parts = edits.map(({ start, end, text: added, isDeletion, movedFrom }) => {
    // A formatter's choices do not count.
    const change =
      isDeletion || movedFrom ? 'deleted' : `${text.slice(start, end)}\0${added}`.replace(/[\s;,'"()]/g, '');
    counts.set(change, change === '\0' ? 0 : (counts.get(change) ?? 0) + 1);
    return createHash('sha256')
      .update(`${counts.get(change)} ${change}`)
      .digest('hex')
      .slice(0, 6);
  });
  return unique(parts).sort(compareText).join('.');
}
