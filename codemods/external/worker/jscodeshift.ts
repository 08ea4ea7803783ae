// Calls a transform as jscodeshift's own runner does.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { JSCodeshift } from 'jscodeshift';
import { messageOf } from '../../../support/errors.js';
import type { ScriptOptions, Reply } from '../protocol.js';
import { exportOf, toolFor } from './load.js';
import { parserNameFor, parserOf } from './parsers.js';

type Transformer = (file: string, text: string) => Promise<Reply>;

/** Nothing if the module is no transform. */
export function transformerOf(module: unknown, codemod: string, options: ScriptOptions): Transformer | undefined {
  const transform = exportOf(module, 'default') ?? module;
  if (typeof transform !== 'function') return undefined;
  const entry = toolFor(codemod, 'jscodeshift');
  const jscodeshift: { withParser(parser: unknown): JSCodeshift } = require(entry);

  const { version }: { version: string } = createRequire(entry)('./package.json');
  const parserConfig = parserConfigOf(options);

  const run: Transformer = async (file, source) => {
    const own = {
      ...defaultsFor(codemod),
      parser: parserNameFor(file),
      ...options,
      ...(parserConfig ? { parserConfig } : {}),
    };
    const exported = exportOf(module, 'parser');
    let hasNewSyntax = false;
    const onFallback = (): void => void (hasNewSyntax = true);
    const j = jscodeshift.withParser(
      exported
        ? parserOf(exported, file, entry, onFallback)
        : parserOf(own.parser, file, entry, onFallback, parserConfig),
    );
    const reports: string[] = [];
    const stats: [string, number][] = [];
    const api = {
      j,
      jscodeshift: j,
      report: (message: unknown): void => void reports.push(String(message)),
      stats: (name: unknown, count: unknown): void =>
        void stats.push([String(name), typeof count === 'number' ? count : 1]),
    };
    const text: unknown = await transform({ path: path.relative('.', file), source }, api, own);
    if (text && typeof text !== 'string') throw new Error('it returned something else than a string.');
    return {
      reports,
      stats,
      outputs: typeof text === 'string' && text && text !== source ? [{ file, text, hasNewSyntax }] : [],
    };
  };
  // An old jscodeshift, which the codemod may bring along, fails on newer syntax.
  return (file, source) =>
    run(file, source).catch((error: unknown) =>
      Promise.reject(new Error(`${messageOf(error)} (under jscodeshift ${version})`)),
    );
}

/** The options of jscodeshift's command, when it is given none. */
function defaultsFor(codemod: string): ScriptOptions {
  return {
    transform: codemod,
    // The transform never gets to write its result, so to the transform every run is a dry one.
    dry: true,
    babel: true,
    extensions: 'cjs,es,es6,js,jsx,mjs,ts,tsx',
    failOnError: false,
    gitignore: false,
    ignoreConfig: [],
    ignorePattern: [],
    print: false,
    runInBand: false,
    silent: false,
    stdin: false,
    verbose: 0,
  };
}

/** On jscodeshift's command line it is the name of a JSON file. */
function parserConfigOf(options: ScriptOptions): unknown {
  const config = options['parser-config'] ?? options['parserConfig'];
  try {
    return typeof config === 'string' ? JSON.parse(fs.readFileSync(config, 'utf8')) : config;
  } catch (error) {
    throw new Error(`its parser-config cannot be read: ${messageOf(error)}`, { cause: error });
  }
}
