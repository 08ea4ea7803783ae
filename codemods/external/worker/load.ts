// Loads a codemod, whether it is CommonJS, an ES module or TypeScript, and the tools that it is written for.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import { createJiti } from 'jiti';
import { isJavaScript } from '../../../support/paths.js';
import { withInterop } from './interop.js';

const TOOLS = ['jscodeshift', 'ts-morph'] as const;

function resolveFrom(file: string, name: string): string | undefined {
  try {
    return createRequire(file).resolve(name);
  } catch {
    return undefined;
  }
}

/** The entry of the copy that the codemod's file resolves, or else of ours. */
export function toolFor(codemod: string, name: (typeof TOOLS)[number]): string {
  const entry = resolveFrom(codemod, name) ?? resolveFrom(__filename, name);
  if (!entry) throw new Error(`it needs ${name}. Install that beside it.`);
  return entry;
}

export async function loadModule(file: string): Promise<unknown> {
  const missing = TOOLS.filter((name) => !resolveFrom(file, name) && resolveFrom(__filename, name));
  const alias = Object.fromEntries(
    missing.map((name) => [name, path.dirname(require.resolve(`${name}/package.json`))]),
  );
  const options = { alias, fsCache: false, interopDefault: false };
  const compiler = createJiti(file, options);
  const jiti = createJiti(file, { ...options, transform: (each) => ({ code: withInterop(compiler.transform(each)) }) });
  try {
    const source = fs.readFileSync(file, 'utf8');
    // Node would load an ES module by itself, with its own idea of a default import.
    const isCompiled = isJavaScript(file) && !isScript(source);
    return await (isCompiled
      ? jiti.evalModule(source, { filename: file, async: true, forceTranspile: true })
      : jiti.import(file));
  } catch (error) {
    return (isJavaScript(file) && loadWithBabel(file)) || Promise.reject(error);
  }
}

function isScript(source: string): boolean {
  try {
    return Boolean(new vm.Script(source));
  } catch {
    return false;
  }
}

/** jscodeshift's own Babel hook also takes a transform that has Flow annotations. */
function loadWithBabel(file: string): unknown {
  // The failed attempt leaves a part of the module behind.
  delete require.cache[file];
  try {
    const setUp: (args: string[]) => unknown = createRequire(toolFor(file, 'jscodeshift'))('./src/Worker.js');
    setUp([file, 'babel']);
    return require(file);
  } catch {
    return undefined;
  }
}

/** A module that was compiled to CommonJS has its exports one level down, under `default`. */
export function exportOf(module: unknown, name: string): unknown {
  const memberOf = (value: unknown, key: string): unknown =>
    Object(value) === value ? Reflect.get(Object(value), key) : undefined;
  const inner = memberOf(module, 'default');
  return memberOf(inner, name) ?? memberOf(module, name);
}
