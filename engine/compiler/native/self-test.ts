import type { NativeCompiler } from './compiler.js';

/** Whether a compiler gives the right answers to all that verification asks of it, on a program of two lines. */
export function passesSelfTest(native: NativeCompiler, cwd: string): boolean {
  // The files are in memory only.
  const directory = `${cwd}/arrayshift-self-test`;
  const [main, other, config] = [`${directory}/main.ts`, `${directory}/other.ts`, `${directory}/tsconfig.json`];
  const withValue = (value: string): Map<string, string> =>
    new Map([
      [main, "import { value } from 'other';\nexport const copy: number = value;"],
      [other, `export const value = ${value};`],
    ]);
  try {
    const options = { declaration: true, lib: ['lib.es5.d.ts'], types: ['absent'], configFilePath: config };
    const redirect = { specifier: 'other', directory, target: other };
    const program = native.load({ roots: [main], options, overlay: withValue('1') }, [redirect]);
    const counts = ['1', "''"].map((value) => program.errors(withValue(value), [main]).length);
    const emitted = program.javaScript(withValue('7'), [other]).get(other);
    program.close();
    return counts.join() === '0,1' && emitted !== undefined && emitted.includes('7') && !native.objectionTo({});
  } catch {
    return false;
  }
}
