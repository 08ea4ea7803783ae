// The adapter for somebody else's codemod: a command, a patch, a jscodeshift transform or a ts-morph script.
import fs from 'node:fs';
import { buffer } from 'node:stream/consumers';
import type { Snapshot, Step } from '../../engine/codemod.js';
import { ArrayshiftError, messageOf } from '../../support/errors.js';
import { fileCount, isCode, isComponent, isVirtual, shown, someOf } from '../../support/paths.js';
import { runCommand } from './command/command.js';
import { applyPatch } from './command/patch.js';
import { watchDisk } from './disk-writes.js';
import { namesOf, type Source, STANDARD_INPUT } from './names.js';
import { toProposals } from './proposal.js';
import type { Output, ScriptOptions } from './protocol.js';
import { runScript } from './script.js';

export interface StepOptions {
  readonly cwd: string;
  /** For a transform or script. */
  readonly options: ScriptOptions;
  /** The files of all the run's codemods, which none of them may change. */
  readonly ownFiles: readonly string[];
}

export function externalStep(source: Source, given: StepOptions): Step {
  const { id, name } = namesOf(source);
  return {
    id,
    async propose(snapshot) {
      const { files, errors = [], ...rest } = await run(source, given, snapshot);
      snapshot.onActivity(`the changes of ${name}`, 'analyse', fileCount(files.length));
      const { faults, ...proposed } = toProposals(files, { ...snapshot, ...given, rule: id, name });
      return { ...rest, ...proposed, errors: new Map([...errors, ...faults]) };
    },
  };
}

async function run(source: Source, { cwd, options, ownFiles }: StepOptions, snapshot: Snapshot): Promise<Output> {
  if ('command' in source) {
    const { command } = source;
    const remedy = 'If the command did that, give it relative paths, which lead into its copy of the tree.';
    return guarded(`\`${command}\``, remedy, cwd, snapshot, () => runCommand(command, cwd, snapshot));
  }
  const { file } = source;
  if (file === STANDARD_INPUT) return applyPatch(await readInput(), 'standard input', cwd, snapshot);
  if (/\.(?:patch|diff)$/i.test(file)) return applyPatch(fs.readFileSync(file), shown(cwd, file), cwd, snapshot);
  const files = [...snapshot.files.values()].flat().filter((each) => !ownFiles.includes(each) && !isVirtual(each));
  const remedy =
    'A codemod that writes to the disk by itself is not verified. Run it with --exec, in a copy of the tree.';
  return guarded(shown(cwd, file), remedy, cwd, snapshot, () => runScript({ file, options, cwd }, files, snapshot));
}

function readInput(): Promise<Buffer> {
  if (process.stdin.isTTY) throw new ArrayshiftError('--codemod - reads a patch from standard input. Pipe one in.');
  return buffer(process.stdin);
}

/** Names the files of the real tree that change while a codemod runs. If sources do, no verdict would hold. */
async function guarded(
  name: string,
  remedy: string,
  cwd: string,
  { workspace }: Snapshot,
  act: () => Promise<Output>,
): Promise<Output> {
  const touchedSince = watchDisk(workspace.root);
  const describe = (files: readonly string[]): string => {
    const names = files.length > 10 ? someOf(files, cwd) : files.map((file) => shown(cwd, file)).join(', ');
    return `${names} changed on disk while ${name} ran. ${remedy}`;
  };
  const output = await act().catch((error: unknown) => {
    const touched = touchedSince();
    throw touched.length > 0 ? new ArrayshiftError(`${messageOf(error)} ${describe(touched)}`) : error;
  });
  const touched = touchedSince();
  if (touched.length === 0) return output;
  const proposed = new Set(output.files.map(({ file }) => file));
  if (touched.some((file) => isCode(file) || isComponent(file) || proposed.has(file)))
    throw new ArrayshiftError(`${describe(touched)} Nothing else was written.`);
  return { ...output, notices: [...(output.notices ?? []), describe(touched)] };
}
