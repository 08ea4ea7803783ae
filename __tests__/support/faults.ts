// Makes a fault happen at an exact moment of a run.
import { COMMAND, HOLES, ROWS, TestProject } from './project.js';

export const FILES = { 'src/a.ts': ROWS, 'src/b.ts': HOLES, 'src/z.ts': ROWS };

/** A project with a script to preload, and Node's arguments for the command. */
export function withFault(script, files = FILES) {
  const project = new TestProject({ ...files, 'fault.cjs': `const fs = require('node:fs');\n${script}` });
  return { project, command: ['--require', './fault.cjs', COMMAND] };
}

export function runWith(script, args = ['--write']) {
  const { project, command } = withFault(script);
  const before = project.tree();
  const result = project.exec(process.execPath, [...command, ...args]);
  return { ...result, project, before, after: project.tree() };
}
