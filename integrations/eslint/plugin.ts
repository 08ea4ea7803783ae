// The ESLint plugin. Rules are synchronous, so they wait for a thread that keeps the compiler warm.
import { pathToFileURL } from 'node:url';
import { workerData } from 'node:worker_threads';
import { createSyncFn } from 'synckit';
import { cached } from '../../support/collections.js';
import { ownFile } from '../../support/installation.js';
import { isComponent, isTypeScript } from '../../support/paths.js';
import { DEFAULT_TRANSFORMS, transformOf } from '../../transforms/catalog.js';
import { withConfig } from '../../config/file.js';
import { RULES } from '../../transforms/rules.js';
import { disabledLines } from './directives.js';
import type { Config, Fixer, Plugin, RuleContext, RuleModule } from './eslint-types.js';
import type { Lint, TextEdit, LintProblem } from './protocol.js';

const { name, version }: Plugin['meta'] = require(ownFile('package.json'));

/** Under `--concurrency` no thread knows of the others' fixes, so none can vouch for them all together. */
const IS_ONE_OF_MANY = workerData?.filePathIndexArray !== undefined;

let lint: ((request: Parameters<Lint>[0]) => LintProblem[]) | undefined;
/** The rules that are on for the file at hand. All are created before the first one runs, and share one plan. */
let current: { readonly key: string; readonly rules: Set<string>; reports?: readonly LintProblem[] } | undefined;

function ruleFor({ id, summary }: (typeof RULES)[number]): RuleModule {
  const page = pathToFileURL(ownFile(`docs/${transformOf(id)}.md`));
  return {
    meta: {
      type: 'problem',
      docs: { description: summary, url: `${page.href}#${id.replace('/', '')}` },
      fixable: 'code',
      hasSuggestions: true,
      schema: [],
    },
    create(context) {
      if (!isWholeFile(context)) return {};
      const { cwd, filename: file, sourceCode } = context;
      if (current?.key !== file || current.reports) current = { key: file, rules: new Set() };
      const run = current;
      run.rules.add(id);
      return {
        Program() {
          lint ??= createSyncFn<Lint>(require.resolve('./thread.js'));
          const rules = [...run.rules];
          run.reports ??= lint({
            cwd,
            file,
            text: sourceCode.text,
            rules,
            disabled: disabledLines(sourceCode.getAllComments(), rules),
          });
          for (const each of run.reports) if (each.rule === id) report(each, context);
        },
      };
    },
  };
}

/** A processor hands over blocks under made-up names, and oxlint a component's scripts without the rest. */
function isWholeFile({ filename, physicalFilename, sourceCode }: RuleContext): boolean {
  return (
    filename === physicalFilename &&
    (isTypeScript(filename) || (isComponent(filename) && sourceCode.text.includes('<script')))
  );
}

function report({ start, end, message, fix, suggestion }: LintProblem, context: RuleContext): void {
  const { sourceCode } = context;
  const fixerOf = (replacements: readonly TextEdit[]): Fixer => {
    return () => replacements.map(({ text, ...range }) => ({ range: [range.start, range.end], text }));
  };
  const offered = IS_ONE_OF_MANY ? (fix ?? suggestion) : suggestion;
  context.report({
    loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
    // As data, since ESLint would fill in what looks like a placeholder.
    message: '{{message}}',
    data: { message },
    fix: fix && !IS_ONE_OF_MANY ? fixerOf(fix) : undefined,
    suggest: offered && [{ desc: fix ? 'Apply the fix.' : 'Apply the unsafe fix.', fix: fixerOf(offered) }],
  });
}

const configs = new Map<string, Config>();

/** The rules of the config file, or else the default ones. In an editor, the opt-in rules of their transforms run too. */
function recommended(): Config {
  const names = withConfig({ cwd: process.cwd() }).transforms ?? DEFAULT_TRANSFORMS;
  const chosen = RULES.filter(({ id }) => names.includes(id) || names.includes(transformOf(id)));
  return {
    name: 'arrayshift/recommended',
    plugins: { arrayshift: plugin },
    rules: Object.fromEntries(chosen.map(({ id }) => [`arrayshift/${id}`, 'warn'])),
  };
}

const plugin: Plugin = {
  meta: { name, version },
  rules: Object.fromEntries(RULES.map((rule) => [rule.id, ruleFor(rule)])),
  configs: {
    get recommended() {
      return cached(configs, process.cwd(), recommended);
    },
  },
};

export = plugin;
