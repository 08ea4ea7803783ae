// The `tsc` script of TypeScript 4 to 6, inside the test's own process. A process of its own would compile 6 MB each time.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';

const PARAMETERS = ['process', 'require', 'module', '__filename', '__dirname'];
const EXIT = Symbol('exit');
const scripts = new Map();

/** The script runs from its top, so it remembers nothing of the run before. */
export function runTsc(installation, directory, args) {
  const file = ['_tsc.js', 'tsc.js'].map((name) => path.join(installation, 'lib', name)).find(fs.existsSync);
  if (!scripts.has(file)) scripts.set(file, vm.compileFunction(fs.readFileSync(file, 'utf8'), PARAMETERS));
  const run = { code: undefined, stdout: '', stderr: '' };
  const own = {
    argv: [process.execPath, file, ...args],
    stdout: { write: (text) => (run.stdout += text) },
    exit(code) {
      run.code = code;
      throw EXIT;
    },
  };
  const home = process.cwd();
  process.chdir(directory);
  try {
    const standIn = new Proxy(process, { get: (real, key) => own[key] ?? real[key] });
    scripts.get(file)(standIn, createRequire(file), { exports: {} }, file, path.dirname(file));
  } catch (error) {
    if (error !== EXIT) throw error;
  } finally {
    process.chdir(home);
  }
  return run;
}
