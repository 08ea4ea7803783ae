// Has the native compiler run a project's content mapper, which makes TypeScript of another kind of file.
import path from 'node:path';
import type * as Native from 'typescript/sync';
import { ArrayshiftError } from '../../../support/errors.js';
import type { Translation } from '../checks.js';
import { DiagnosticCategory } from './api.mjs';
import { connectToBundled } from './bundled.js';

/** It has a process of its own, since no other may run a project's code. */
export class ContentMappers {
  #api?: Native.API;
  #snapshot?: Native.Snapshot;

  constructor(private readonly cwd: string) {}

  translate(file: string, text: string, configFile: string): Translation {
    this.#api ??= connectToBundled(this.cwd, { runExternalCode: true });
    // A project of this one file. Its config is in memory only.
    const config = `${path.dirname(configFile)}/tsconfig.arrayshift.json`;
    const compilerOptions = { noResolve: true, noLib: true, lib: null, types: [], composite: false };
    const files = {
      [config]: JSON.stringify({ extends: configFile, files: [file], include: [], compilerOptions }),
      [file]: text,
    };
    const snapshot = this.#api.createSnapshot({ openProjects: [config], fileSystem: { kind: 'layer', files } });
    // The mapper's process lasts as long as some snapshot uses it.
    this.#snapshot?.dispose();
    this.#snapshot = snapshot;

    const program = snapshot.getConfiguredProject(config)?.program;
    const mapped = program?.getSourceFile(file);
    const { spanMap, diagnosticDirectives = [], supplementalSourceFileNames = [] } = mapped ?? {};
    if (!mapped?.text || !spanMap) {
      const errors = [
        ...(program?.getProgramDiagnostics() ?? []),
        ...(mapped ? (program?.getSyntacticDiagnostics([file]) ?? []) : []),
      ];
      const cause = errors.findLast(({ category }) => category === DiagnosticCategory.Error)?.text;
      throw new ArrayshiftError(cause ?? 'its content mapper gives no code');
    }
    if (supplementalSourceFileNames.length > 0) throw new ArrayshiftError('its content mapper gives several files');
    return {
      code: mapped.text,
      originsOf: (errors) =>
        errors.map(({ start, end }) => {
          if (diagnosticDirectives.some(({ virtualRange }) => virtualRange.pos <= start && start < virtualRange.end))
            return undefined;
          const { range } = spanMap.virtualToOriginalSpan({ pos: start, end });
          return { start: range.pos, end: range.end };
        }),
    };
  }

  close(): void {
    this.#api?.close();
    this.#api = this.#snapshot = undefined;
  }
}
