// Svelte components, through `svelte2tsx` and Svelte's own compiler.
import { SourceMap, type SourceMapPayload } from 'node:module';
import path from 'node:path';
import type { Translation } from '../../compiler/checks.js';
import { slashed } from '../../../support/paths.js';
import type { Range } from '../../text/edits.js';
import { lineStarts, placeFinder } from '../../text/lines.js';
import { installedPackage } from '../projects/packages.js';
import { type FindFramework, load } from './framework.js';
import { languageOf } from './language.js';

type Scripts = Partial<Record<'module' | 'instance', { readonly content: Range } | null>>;

interface Compiler {
  readonly VERSION: string;
  parse(text: string): Scripts;
}

interface Translator {
  svelte2tsx(text: string, options: object): { code: string; map: SourceMapPayload };
  readonly internalHelpers: {
    get_global_types(host: object, isSvelte3: boolean, svelte: string, translator: string): string[];
    extractScriptTags?(text: string): Scripts;
  };
}

/** Source maps know no other line break. */
const LINE_FEED = /\n/g;

export const findSvelte: FindFramework = (directory, compiler) => {
  const sveltePackage = installedPackage('svelte', directory);
  const translatorPackage = installedPackage('svelte2tsx', directory);

  function translate(file: string, text: string): Translation {
    const { svelte2tsx, internalHelpers } = load<Translator>(translatorPackage);
    const { parse, VERSION: version } = load<Compiler>(sveltePackage, 'compiler');
    const [svelte = '', translator = ''] = [sveltePackage, translatorPackage].map((each) => path.dirname(each ?? ''));
    const header = internalHelpers
      .get_global_types(compiler().api.sys, version.startsWith('3.'), svelte, translator)
      .map((each) => `/// <reference path="${slashed(each)}" />\n`)
      .join('');
    const isTsFile = languageOf(file, text) === 'ts';
    const { code, map } = svelte2tsx(text, { filename: file, isTsFile, emitJsDoc: true, parse, version });
    const origin = (position: number): number => {
      const { line, column } = placeFinder(code, LINE_FEED)(Math.max(0, position - header.length));
      const entry = new SourceMap(map).findEntry(line - 1, column - 1);
      return 'originalLine' in entry
        ? (lineStarts(text, LINE_FEED)[entry.originalLine] ?? 0) + entry.originalColumn
        : 0;
    };
    return {
      code: header + code,
      originsOf: (errors) => errors.map(({ start, end }) => ({ start: origin(start), end: origin(end) })),
    };
  }

  return {
    translate: sveltePackage && translatorPackage ? translate : undefined,
    scriptsIn(text) {
      const extract = translatorPackage && load<Translator>(translatorPackage).internalHelpers.extractScriptTags;
      const { module, instance } = (extract || load<Compiler>(sveltePackage, 'compiler').parse)(text);
      return [module, instance].flatMap((each) => (each ? { start: each.content.start, end: each.content.end } : []));
    },
  };
};
