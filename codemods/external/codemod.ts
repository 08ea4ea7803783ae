// The adapter for a user's codemod: a jscodeshift transform, a ts-morph script or a patch.
import type { Codemod } from '../../engine/codemod.js';
import { isVirtual, shown } from '../../support/paths.js';
import { codemodName, codemodRule } from './names.js';
import { readPatch } from './patch.js';
import { toProposals } from './proposal.js';
import { type Output, runScript, type Script } from './script.js';

export interface ExternalCodemod extends Script {
  readonly typesOnly: boolean;
  /** The files of all the run's codemods, which none of them may change. */
  readonly ownFiles: readonly string[];
}

export function externalCodemod(given: ExternalCodemod): Codemod {
  const { file, cwd, typesOnly, ownFiles } = given;
  const [rule, name] = [codemodRule(file), codemodName(file)];
  return {
    id: rule,
    preserves: { javascript: typesOnly, meaning: false, modules: false },
    // It may change whatever it is given, its own output too.
    repeats: false,
    async propose(snapshot) {
      const { draft, workspace } = snapshot;
      const files = [...snapshot.files.values()].flat().filter((each) => !ownFiles.includes(each) && !isVirtual(each));
      const output: Output = /\.(?:patch|diff)$/.test(file)
        ? { files: readPatch(file, cwd, snapshot) }
        : await runScript(given, files, snapshot);

      const errors = new Map(output.errors);
      const changed = output.files.filter(({ file: target, text = '', movedFrom = target }) => {
        if (draft.content(movedFrom)?.format.encoding.charset === 'legacy' && /[\u0100-\uffff]/.test(text))
          errors.set(
            target,
            `${shown(cwd, file)} writes a character that this file's encoding lacks. Save the file as UTF-8.`,
          );
        return !errors.has(target) && !ownFiles.includes(target);
      });
      return {
        proposals: toProposals(changed, { rule, name, cwd, draft, workspace }),
        errors,
        notices: output.notices,
      };
    },
  };
}
