// The script of the thread behind the jscodeshift entries. It reads our options out of jscodeshift's.
import { distance } from 'fastest-levenshtein';
import { ArrayshiftError } from '../../engine/support/errors.js';
import { createRules } from '../../transforms/catalog.js';
import { COMPILERS, INTERSECTION_FORMS, oneOf } from '../../transforms/options.js';
import type { Options } from './protocol.js';
import { serveBatches } from './server.js';

const OUR_OPTIONS = [
  'unsafe',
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
  return {
    options: {
      unsafe: isSet(options, 'unsafe'),
      project: texts(options['project']).at(-1),
      ignore: texts(options['ignore']),
      compiler: oneOf('compiler', options['compiler'], COMPILERS),
    },
    rules: await createRules(
      {
        transforms:
          options['rules'] === undefined ? [transform] : texts(options['rules']).flatMap((list) => list.split(',')),
        intersection: oneOf('intersection', options['intersection'], INTERSECTION_FORMS),
        sparseModule: texts(options['sparse-module'] ?? options['sparseModule']).at(-1),
      },
      cwd,
    ),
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
function isSet(options: Options, name: string): boolean {
  const value = String(options[name] ?? false);
  if (!['true', '1', 'false', '0'].includes(value))
    throw new ArrayshiftError(`--${name} took "${value}" for its value. Write --${name}=true.`);
  return value === 'true' || value === '1';
}
