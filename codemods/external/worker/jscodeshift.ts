// Calls a transform as jscodeshift's own runner does.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { JSCodeshift, Parser } from 'jscodeshift';
import { messageOf } from '../../../support/errors.js';
import { isDeclarationFile, isTypeScript } from '../../../support/paths.js';
import type { ScriptOptions, Reply } from '../protocol.js';
import { exportOf, toolFor } from './load.js';

type Transformer = (file: string, text: string) => Promise<Reply>;

/** Nothing if the module is no transform. */
export function transformerOf(module: unknown, codemod: string, options: ScriptOptions): Transformer | undefined {
  const transform = exportOf(module, 'default') ?? module;
  if (typeof transform !== 'function') return undefined;
  const entry = toolFor(codemod, 'jscodeshift');
  const jscodeshift: { withParser(parser: unknown): JSCodeshift } = require(entry);

  const { version }: { version: string } = createRequire(entry)('./package.json');

  const run: Transformer = async (file, source) => {
    const j = jscodeshift.withParser(exportOf(module, 'parser') ?? options['parser'] ?? parserFor(file, entry));
    const reports: string[] = [];
    const stats: [string, number][] = [];
    const api = {
      j,
      jscodeshift: j,
      report: (message: unknown): void => void reports.push(String(message)),
      stats: (name: unknown, count: unknown): void =>
        void stats.push([String(name), typeof count === 'number' ? count : 1]),
    };
    // The transform never gets to write its result, so to the transform every run is a dry one.
    const text: unknown = await transform({ path: path.relative('.', file), source }, api, { dry: true, ...options });
    if (text && typeof text !== 'string') throw new Error('it returned something else than a string.');
    return { reports, stats, outputs: typeof text === 'string' && text && text !== source ? [{ file, text }] : [] };
  };
  // An old jscodeshift, which the codemod may bring along, fails on newer syntax.
  return (file, source) =>
    run(file, source).catch((error: unknown) =>
      Promise.reject(new Error(`${messageOf(error)} (under jscodeshift ${version})`)),
    );
}

function parserFor(file: string, entry: string): string | Parser {
  if (isDeclarationFile(file)) return declarationParser(entry);
  return file.endsWith('.tsx') ? 'tsx' : isTypeScript(file) ? 'ts' : 'babel';
}

/** jscodeshift's `ts` parser refuses what only a declaration file may say, such as `export const a: number;`. */
function declarationParser(entry: string): Parser {
  const babel: { parse: NonNullable<Parser['parse']> } = createRequire(entry)('@babel/parser');
  const plugins = [['typescript', { dts: true }], 'decorators-legacy'];
  return {
    parse: (code) => babel.parse(code, { sourceType: 'module', tokens: true, allowUndeclaredExports: true, plugins }),
  };
}
