import path from 'node:path';
import type { ExternalCheck } from './external-check.js';
import type { EngineOptions } from './plan.js';
import { Planner } from './planner.js';
import type { Plan } from '../model.js';
import type { Codemods } from '../codemod.js';
import { unique } from '../../support/collections.js';
import {
  absolute,
  ancestors,
  commonDirectory,
  isInside,
  isJavaScript,
  realPath,
  relative,
  statOf,
} from '../../support/paths.js';
import { listFiles, workspaceRoot } from '../workspace/files/listing.js';
import { findTargets } from '../workspace/files/targets.js';
import { recover } from '../workspace/files/writing/recovery.js';
import { watchForTrials } from '../workspace/files/writing/trials.js';

/** Codemods are loaded, and compilers started, only once there is a file to scan. */
export async function makePlan(
  options: EngineOptions & {
    /** Gives the `externalCheck`. It is called once an interrupted run is repaired, and before any file is read. */
    prepareCheck?(): Promise<ExternalCheck>;
  },
  loadCodemods: () => Promise<Codemods>,
): Promise<Plan> {
  const cwd = realPath(path.resolve(options.cwd ?? '.'));
  options.onProgress?.('discover', '');
  const roots = rootsAround(cwd, options.paths ?? []);
  const recovered: string[] = [];
  for (const root of options.untrusted && options.isDryRun !== false ? [] : roots)
    recovered.push(...[(await recover(root, cwd)) ?? []].flat());
  // A run that writes holds the lock, so the only trials are its own.
  const watches = options.isDryRun === false ? [] : roots.map(watchForTrials);
  const externalCheck = await options.prepareCheck?.();
  const found = findTargets(cwd, options);
  const targets = { ...found, notices: [...recovered, ...(options.notices ?? []), ...found.notices] };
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
  const listing = targets.listings?.get(root) ?? listFiles(root);
  // JavaScript outside the named paths can depend on a change too.
  const scripts = options.includesJavaScript
    ? listing.files.filter((file) => isJavaScript(file) && !/\.min\.\w+$/.test(file))
    : [];
  const planner = new Planner(cwd, listing, unique([...targets.files, ...scripts.map(realPath)]), options);
  try {
    const plan = await planner.plan(targets, await loadCodemods(), { ...options, externalCheck });
    for (const expectNoTrial of watches) expectNoTrial();
    return plan;
  } finally {
    planner.close();
  }
}

/** The workspaces of the working directory, and of the paths that are named. */
function rootsAround(cwd: string, paths: readonly string[]): string[] {
  const directories = paths.flatMap(
    (each) => ancestors(realPath(absolute(cwd, each))).find((one) => statOf(one)?.isDirectory()) ?? [],
  );
  const elsewhere = unique(directories).filter((each) => !isInside(cwd, each));
  return unique([cwd, ...elsewhere].map((each) => workspaceRoot(each, cwd)));
}
