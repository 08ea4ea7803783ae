// Ties the files that a text moves between, and a file that comes or goes to the changes that name it.
import path from 'node:path';
import { groupBy } from '../../../support/collections.js';
import { isCode, isDeclarationFile, isJavaScript, onDisk, shown } from '../../../support/paths.js';
import { changedLines, countIn, movedText, type Versions, wordsOf } from '../../verify/ties/moved-text.js';
import type { Run } from '../run.js';
import type { Chain, Piece } from './chain.js';
import { mutual, type Tie } from './tie.js';

/** One file through all the steps. */
interface ChangedFile extends Versions {
  readonly pieces: readonly Piece[];
}

/** Text that several files lose and one gains, as a shared helper does, ties each of them to that one only. */
export function movedTextTies(chain: Chain, { workspace, cwd }: Run): Tie[] {
  const moves = movedText(changedFiles(chain), (file, text) =>
    workspace.compilers.bundled.syntaxOf(file, workspace.components.codeOf(file, text)),
  );
  return moves.flatMap(({ words, sources, destinations }) =>
    mutual(
      sources.flatMap((each) => authorsOf(words, each)),
      destinations.flatMap((each) => authorsOf(words, each)),
      (from, to) => `Text moves from ${shown(cwd, from.proposal.file)} to ${shown(cwd, to.files.at(-1) ?? '')}.`,
    ),
  );
}

/** No compiler follows the name of a picture, or a name in a file that is no code. */
export function nameTies({ pieces, original }: Chain, { cwd }: Run): Tie[] {
  const known = pieces.filter(
    ({ proposal, files }) => !proposal.isExcluded || files.some((file) => original.has(file)),
  );
  const named = known.flatMap((piece) =>
    piece.files.filter((file) => piece.before.has(file) !== piece.after.has(file)).map((file) => ({ piece, file })),
  );
  const byName = groupBy(named, ({ file }) => path.basename(onDisk(file)));
  return (named.length > 0 ? known : []).flatMap((other) => {
    const versions = versionsOf(other);
    const { removed, added } = changedLines(versions);
    const words =
      versions.before && versions.after ? [...removed, ...added].join('\n').split(/[^\p{L}\p{N}_.@-]+/u) : [];
    return [...new Set(words)]
      .flatMap((word) => (word.includes('.') && byName.get(word)) || [])
      .filter(({ piece, file }) => piece !== other && !(isCode(file) && isCode(versions.file)))
      .flatMap(({ piece, file }) =>
        mutual([piece], [other], () => `The change to ${shown(cwd, versions.file)} names ${shown(cwd, file)}.`),
      );
  });
}

function changedFiles(chain: Chain): ChangedFile[] {
  return chain.byFile(chain.pieces).flatMap((pieces) => {
    const [file = '', lastName = ''] = [pieces[0]?.files[0], pieces.at(-1)?.files.at(-1)];
    // Build output holds all the code, old and new.
    const isOutput = isJavaScript(file) || isDeclarationFile(file) || /\.(?:map|tsbuildinfo)$/.test(file);
    if (isOutput && !chain.original.has(file) && pieces.every(({ proposal }) => proposal.isExcluded)) return [];
    return { file, pieces, before: chain.original.text(file) ?? '', after: chain.draft.text(lastName) ?? '' };
  });
}

/** The last step that adds the words to a file, or removes them. */
function authorsOf(words: string, { pieces }: ChangedFile): readonly Piece[] {
  const changes = ({ before, after }: Versions): boolean =>
    countIn(wordsOf(before), words) !== countIn(wordsOf(after), words);
  const author = pieces.length > 1 ? pieces.findLast((piece) => changes(versionsOf(piece))) : undefined;
  return author ? [author] : pieces;
}

function versionsOf({ files, before, after }: Piece): Versions {
  const [file = '', lastName = ''] = [files[0], files.at(-1)];
  return { file, before: before.text(file) ?? '', after: after.text(lastName) ?? '' };
}
