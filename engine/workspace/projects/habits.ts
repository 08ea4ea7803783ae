// How a project's authors write, for a file that does not show it.
import { cached, groupBy } from '../../../support/collections.js';
import type { Project } from './project.js';

export interface Habits {
  readonly quote: string;
  /** Absent where the project does not show it. */
  readonly hasSemicolons?: boolean;
  /** Of a relative import: `.ts`, `.js` or none. */
  readonly extension?: string;
}

const FILES_READ = 40;
const MODULE_NAME = /^[ \t]*(?:import|export|\}).*\bfrom (["'])(.+?)\1(;?)/gm;
/** Not an attribute of markup, which has quotes of its own. */
const STRING = /(?:= |[(,:] ?)(["'])[^"'\n]*\1/g;
const NOT_A_SCRIPT = /\.(?:json|s?css|less|svg|png|vue|svelte|astro|[cm][jt]s)$|\?/;

const known = new WeakMap<Project, Habits>();

export function habitsOf(project: Project, read: (file: string) => string | undefined): Habits {
  return cached(known, project, () =>
    habitsIn([...project.roots].slice(0, FILES_READ).map((file) => read(file) ?? '')),
  );
}

/** What the text of these files shows most. */
export function habitsIn(texts: readonly string[]): Habits {
  const imports = texts.flatMap((text) => [...text.matchAll(MODULE_NAME)]);
  const strings = imports.length > 0 ? imports : texts.flatMap((text) => [...text.matchAll(STRING)]);
  const scripts = imports
    .map(([, , name = '']) => name)
    .filter((name) => name.startsWith('.') && !NOT_A_SCRIPT.test(name));
  return {
    quote: commonest(strings.map(([, quote = '']) => quote)) ?? "'",
    hasSemicolons: commonest(imports.map(([, , , semicolon]) => semicolon === ';')),
    extension: commonest(scripts.map((name) => /\.[jt]s(?=x?$)/.exec(name)?.[0] ?? '')),
  };
}

function commonest<Item>(items: readonly Item[]): Item | undefined {
  return [...groupBy(items, (item) => item)].toSorted(([, a], [, b]) => b.length - a.length)[0]?.[0];
}
