// The script of the thread behind the jscodeshift entries. It reads our options out of jscodeshift's.
import { distance } from 'fastest-levenshtein';
import { ArrayshiftError } from '../../support/errors.js';
import { createRules, transformOf } from '../../transforms/catalog.js';
import { withConfig } from '../../config/file.js';
import { COMPILERS, INTERSECTION_FORMS, oneOf } from '../../config/options.js';
import type { Options } from './protocol.js';
import { serveBatches } from './server.js';

const OUR_OPTIONS = [
  'unsafe',
  'assert-reads',
  'assertReads',
  'project',
  'ignore',
  'compiler',
  'rules',
  'intersection',
  'sparse-module',
  'sparseModule',
  'dry-run',
  'dryRun',
];

serveBatches(async ({ transform, options }, cwd) => {
  refuseTypos(options);
  const { unsafe, project, ignore, compiler, transforms, intersection, sparseModule, assertReads } = withConfig({
    cwd,
    unsafe: isSet(options, 'unsafe'),
    assertReads: isSet(options, 'assert-reads') ?? isSet(options, 'assertReads'),
    project: texts(options['project']).at(-1),
    ignore: texts(options['ignore']),
    compiler: oneOf('compiler', options['compiler'], COMPILERS),
    intersection: oneOf('intersection', options['intersection'], INTERSECTION_FORMS),
    sparseModule: texts(options['sparse-module'] ?? options['sparseModule']).at(-1),
  });
  // The entry says which transform runs. The config file can narrow that to some of its rules.
  const narrowed = transforms?.filter((name) => transformOf(name) === transform) ?? [];
  const given = texts(options['rules']).flatMap((list) => list.split(','));
  const names = [given, narrowed].find(({ length }) => length > 0) ?? [transform];
  return {
    options: { unsafe, project, ignore, compiler },
    codemods: { rules: await createRules({ transforms: names, intersection, sparseModule, assertReads }, cwd) },
  };
});

/** jscodeshift passes on any option, so a misspelt one of ours would be dropped without a word. */
function refuseTypos(options: Options): void {
  for (const name of Object.keys(options).filter((each) => !OUR_OPTIONS.includes(each))) {
    const meant = OUR_OPTIONS.find((each) => distance(name, each) <= (each.length > 5 ? 2 : 1));
    if (meant) throw new ArrayshiftError(`There is no option --${name}. Did you mean --${meant}?`);
  }
}

function texts(value: unknown): string[] {
  return value === undefined ? [] : [value].flat().map(String);
}

/** After a bare `--unsafe`, jscodeshift takes the next path for its value. */
function isSet(options: Options, name: string): boolean | undefined {
  if (options[name] === undefined) return undefined;
  const value = String(options[name]);
  if (!['true', '1', 'false', '0'].includes(value))
    throw new ArrayshiftError(`--${name} took "${value}" for its value. Write --${name}=true.`);
  return value === 'true' || value === '1';
}
