import path from 'node:path';
import type { EngineOptions } from './plan.js';
import { Planner } from './planner.js';
import type { Plan } from '../model.js';
import type { Codemod } from '../codemod.js';
import { commonDirectory, realPath, relative } from '../../support/paths.js';
import { listFiles, workspaceRoot } from '../workspace/files/listing.js';
import { findTargets } from '../workspace/files/targets.js';

/** Codemods are loaded, and compilers started, only once there is a file to scan. */
export async function makePlan(
  options: EngineOptions,
  loadCodemods: (cwd: string) => Promise<readonly Codemod[]>,
): Promise<Plan> {
  const cwd = realPath(path.resolve(options.cwd ?? '.'));
  options.onProgress?.('discover', '');
  const targets = findTargets(cwd, options);
  const directory = commonDirectory(targets.files);
  if (directory === undefined) {
    return {
      cwd,
      findings: [],
      changes: [],
      errors: [],
      notices: targets.notices,
      compilers: [],
      scannedFiles: [],
      generatedFiles: [],
      leftOut: [...targets.leftOut].map(([file, reason]) => ({ file: relative(cwd, file), reason })),
      stages: [],
    };
  }
  const root = workspaceRoot(directory, cwd);
  const planner = new Planner(cwd, targets.listings?.get(root) ?? listFiles(root), targets.files, options);
  try {
    return await planner.plan(targets, await loadCodemods(cwd), options);
  } finally {
    planner.close();
  }
}
