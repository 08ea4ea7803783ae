// Runs the clean-up of a codemod's output on two texts.
import { afterAll } from 'vitest';
import { editsWithoutNoise } from '../../codemods/external/noise/edits.js';
import { Compilers } from '../../engine/compiler/compilers.js';
import { applyEdits } from '../../engine/text/edits.js';
import { ROOT } from './project.js';

const compilers = new Compilers(ROOT, () => undefined, false);
afterAll(() => compilers.close());

export function treeOf(text: string) {
  return compilers.bundled.syntaxOf('/a.ts', text);
}

export function merged(before: string, after: string, file: string = '/a.tsx'): string {
  return applyEdits(
    before,
    editsWithoutNoise(file, before, after, (text) => compilers.bundled.syntaxOf(file, text)),
  );
}

export function parsesFor(before: string, after: string): number {
  let count = 0;
  editsWithoutNoise('/a.ts', before, after, (text) => {
    count++;
    return compilers.bundled.syntaxOf('/a.ts', text);
  });
  return count;
}
