// Makes one proposal of each file that a codemod changes.
import type { FileProposal, Snapshot } from '../../engine/codemod.js';
import { innermostAround, rangeOf } from '../../engine/compiler/syntax.js';
import { ts } from '../../engine/compiler/ts.js';
import { Suppressions } from '../../engine/plan/suppressions.js';
import { type Content, isSameContent, isSameEncoding, isText } from '../../engine/text/content.js';
import { lineEdits } from '../../engine/text/diff.js';
import { applyEdits, type Edit, type Range } from '../../engine/text/edits.js';
import { isCode, isVirtual, shown } from '../../support/paths.js';
import { contentOf, faultOf } from './contents.js';
import { fingerprintOf } from './fingerprint.js';
import { editsWithoutNoise } from './noise/edits.js';
import type { FileOutput } from './protocol.js';

export interface ProposalContext extends Pick<Snapshot, 'draft' | 'workspace'> {
  readonly rule: string;
  readonly name: string;
  readonly cwd: string;
  /** Files that must not change. */
  readonly ownFiles: readonly string[];
}

export interface Proposals {
  readonly proposals: FileProposal[];
  readonly suppressed: Edit[];
  /** Why a file's change cannot be written. */
  readonly faults: Map<string, string>;
}

/** What becomes of one file. */
interface FileEdits {
  /** The rest of a sentence whose subject is the codemod. */
  readonly action: string;
  readonly edits: readonly Edit[];
  readonly suppressed?: readonly Edit[];
  readonly unsafe?: string;
}

const CROSSES_SUPPRESSION =
  'The change reaches across a line under `arrayshift-ignore-next-line`, which was left as it is.';

/** A move is one proposal, at the old name. */
export function toProposals(outputs: readonly FileOutput[], context: ProposalContext): Proposals {
  const { draft, workspace, rule, name, ownFiles } = context;
  const nameOf = (file: string): string => workspace.components.virtualNameOf(file) ?? file;
  const deleted = new Map(
    outputs.flatMap((each) => ((each.text ?? each.blob) === undefined ? [[each.file, each] as const] : [])),
  );
  const movesOf = new Map<FileOutput, FileOutput>();
  for (const output of outputs) {
    const origin = deleted.get(output.movedFrom ?? '');
    const isMove =
      origin && !deleted.has(output.file) && !draft.has(nameOf(output.file)) && draft.has(nameOf(origin.file));
    if (isMove && !movesOf.has(origin)) movesOf.set(origin, output);
  }
  const destinations = new Set(movesOf.values());

  const result: Proposals = { proposals: [], suppressed: [], faults: new Map() };
  for (const output of outputs.filter((each) => !destinations.has(each))) {
    const [file, last] = [nameOf(output.file), movesOf.get(output) ?? output];
    const before = draft.content(file);
    const after = contentOf(last, before);
    if (last === output && isSameContent(before, after)) continue;
    const fault = after && !output.isIgnored ? faultOf(last.file, after, before) : undefined;
    if (fault) result.faults.set(file, `${name} ${fault}`);
    // What is never written is kept whole, to see whether other changes need it.
    const isExcluded = Boolean(fault ?? output.isIgnored) || ownFiles.includes(output.file);
    const {
      action,
      edits,
      suppressed = [],
      unsafe,
    } = editsFor(file, nameOf(last.file), before, after, isExcluded, context);
    result.suppressed.push(...suppressed);
    const [first] = edits;
    if (!first) continue;
    result.proposals.push({
      rule,
      file,
      start: first.start,
      end: first.isDeletion || first.format ? first.start : first.end,
      ...fingerprintOf(edits, before?.text ?? ''),
      problem: `The codemod \`${name}\` ${action}.`,
      advice: 'Make this change by hand, or mend the codemod.',
      rewrites: [{ label: `${name} proposes`, edits, unsafe }],
      isExcluded,
      hasNewSyntax: output.hasNewSyntax,
    });
  }
  return result;
}

function editsFor(
  file: string,
  newName: string,
  before: Content | undefined,
  after: Content | undefined,
  isWhole: boolean,
  { workspace, cwd }: ProposalContext,
): FileEdits {
  const whole = { file, start: 0, end: before?.text.length ?? 0 };
  const deletion = { ...whole, text: '', isDeletion: true };
  if (!after) return { action: 'deletes this file', edits: [deletion] };
  if (!before) return { action: 'creates this file', edits: [{ ...whole, ...after }] };

  const areTexts = !isWhole && isText(before.format) && isText(after.format);
  const isSameKind = areTexts && isSameEncoding(before.format.encoding, after.format.encoding);
  const isCodeEdit =
    isSameKind && before.text !== after.text && [file, newName].every((each) => isCode(each) && !isVirtual(each));
  const parse = (code: string): ts.SourceFile => workspace.compilers.bundled.syntaxOf(newName, code);
  const tree = isCodeEdit ? parse(before.text) : undefined;
  const clean = tree && editsWithoutNoise(file, before.text, after.text, parse);
  if (newName !== file) {
    const text = clean ? applyEdits(before.text, clean) : after.text;
    const creation = { file: newName, start: 0, end: 0, text, format: after.format, movedFrom: file };
    return { action: `moves this file to ${shown(cwd, newName)}`, edits: [deletion, creation] };
  }
  const action = 'changes this file';
  if (!isSameKind) return { action, edits: [{ ...whole, ...after }] };
  const { edits, ...rest } = clean
    ? withoutSuppressed(clean, tree)
    : { edits: lineEdits(file, before.text, after.text) };
  if (before.format.mode === after.format.mode) return { action, edits, ...rest };
  const [first = { file, start: 0, end: 0, text: '' }, ...others] = edits;
  return { action, edits: [{ ...first, format: after.format }, ...others], ...rest };
}

/** A comment covers the outermost node that starts on the next line. */
function withoutSuppressed(edits: readonly Edit[], file: ts.SourceFile): Omit<FileEdits, 'action'> {
  const suppressions = new Suppressions(file);
  if (suppressions.isEmpty) return { edits };
  const isInCovered = ({ start, end }: Range): boolean =>
    ts.findAncestor(innermostAround(file, start, end), (node) => {
      if (ts.isSourceFile(node)) return 'quit';
      const range = rangeOf(node);
      return range.start <= start && suppressions.overlaps({ start: range.start, end: range.start + 1 });
    }) !== undefined;
  const outside = edits.filter((edit) => !isInCovered(edit));
  const free = new Set(outside.filter((edit) => !suppressions.overlaps(edit)));
  return {
    edits: [...free],
    suppressed: edits.filter((edit) => !free.has(edit)),
    unsafe: free.size < outside.length ? CROSSES_SUPPRESSION : undefined,
  };
}
