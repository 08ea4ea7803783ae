import { existsSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { Shard } from '../engine/index.js';
import { ArrayshiftError } from '../support/errors.js';
import { TRANSFORM_NAMES } from '../transforms/catalog.js';
import { CONFIG_FILE, withConfig } from '../config/file.js';
import {
  checkOptions,
  type CodemodOptions,
  COMPILERS,
  INTERSECTION_FORMS,
  type IntersectionForm,
  type StepOption,
  stepsOf,
} from '../config/options.js';
import { packageVersion } from './package.js';
import { printError } from './terminal.js';

const FORMATS = ['text', 'diff', 'json', 'sarif', 'github'] as const;
const STAGE_KINDS = ['directory', 'transform', 'owner'] as const;

export type Format = (typeof FORMATS)[number];
export type StageKind = (typeof STAGE_KINDS)[number];

export interface Flags extends CodemodOptions {
  readonly paths: readonly string[];
  readonly write?: boolean;
  readonly dryRun?: boolean;
  readonly unsafe?: boolean;
  readonly assertReads?: boolean;
  readonly allowErrors?: boolean;
  readonly suppressErrors?: boolean;
  readonly interactive?: boolean;
  readonly confirm?: string;
  readonly transforms?: readonly string[];
  readonly project?: string;
  readonly ignore?: readonly string[];
  readonly intersection?: IntersectionForm;
  readonly sparseModule?: string;
  readonly compiler?: (typeof COMPILERS)[number];
  readonly untrusted?: boolean;
  readonly notices?: readonly string[];
  readonly format: Format;
  readonly verbose?: boolean;
  readonly debug?: boolean;
  readonly check?: boolean;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly since?: string;
  readonly shard?: Shard;
  readonly patches?: string;
  readonly stageBy?: StageKind;
  readonly maxFiles?: number;
  readonly explain?: string;
}

/** A flag that may be repeated is named in the singular. */
interface Parsed extends Omit<Flags, 'paths'> {
  readonly transform?: Flags['transforms'];
  readonly codemodOption?: Flags['codemodOptions'];
}

const EPILOGUE = `
Transforms: ${TRANSFORM_NAMES.join(', ')} (the last only when named).
Options can also stand in ${CONFIG_FILE}; flags win.
Exit codes: 0 done; 1 --check has findings; 2 a wrong call, or a named or compiled file could not be handled.`;

export function readFlags(args: readonly string[]): Flags {
  // Commander keeps the values of each flag apart, and these two have one order.
  const steps: StepOption[] = [];
  const command = new Command('arrayshift')
    .description(
      "Mends TypeScript's troublesome array types, and has the compiler verify each fix. A dry run by default.",
    )
    .argument('[paths...]', 'files, directories or globs (default: the working directory)')
    .optionsGroup('Fixing:')
    .option('--write', 'apply the verified fixes')
    .addOption(new Option('--dry-run', 'write nothing (the default); --dry means the same'))
    .addOption(new Option('--dry').implies({ dryRun: true }).hideHelp())
    .option('--unsafe', 'include fixes that change what a type resolves to')
    .option('--no-unsafe', 'leave them out, whatever the config file says')
    .option('--assert-reads', 'with --unsafe: put ! on the reads that a sparse type would stop compiling')
    .option('--interactive', 'ask about each fix, then write the accepted ones')
    .option('--transform <names>', 'transforms or rule ids to run, separated by commas', commaList)
    .addOption(
      new Option('--intersection <form>', 'force Array<A & B>, A[] | B[] or Array<A | B>').choices(INTERSECTION_FORMS),
    )
    .option('--sparse-module <path-or-package>', 'where the shared SparseArray lives')
    .addOption(
      new Option(
        '--compiler <which>',
        "who verifies (default: the project's TypeScript, else the bundled one)",
      ).choices(COMPILERS),
    )
    .option('--untrusted', "run none of the repository's code, such as its compiler or formatter")
    .option('--confirm <command>', 'with --write: keep only the fixes with which this shell command passes')
    .optionsGroup('Your own codemods:')
    .option(
      '--exec <command>',
      'run a shell command in a copy of the tree, and verify what it changes; may be repeated',
      (exec) => void steps.push({ exec }),
    )
    .option(
      '--codemod <file>',
      'run a jscodeshift transform, ts-morph script or patch (- reads one from standard input); may be repeated',
      (codemod) => void steps.push({ codemod }),
    )
    .option('--codemod-option <key=value>', 'an option for the codemods; may be repeated', keyAndValue)
    .option('--types-only', 'refuse their changes where the emitted JavaScript would differ')
    .option('--allow-errors', 'take their changes even where they add errors, and list those')
    .option('--suppress-errors', 'the same, with a @ts-expect-error above each new error')
    .optionsGroup('Choosing files:')
    .option('--project <tsconfig>', 'the tsconfig to use (default: the one that owns each file)')
    .option('--ignore <glob>', 'leave out more files; may be repeated', repeated)
    .option('--since <ref>', 'only files changed since a git ref')
    .option('--shard <i/n>', 'one part of a CI matrix, such as 2/4', shard)
    .optionsGroup('Reporting:')
    .addOption(new Option('--format <format>', 'diff is a bare patch for git apply').choices(FORMATS).default('text'))
    .option('--verbose', 'name each file that is left out, and why')
    .option('--debug', 'log each phase with its time to standard error')
    .option('--check', 'exit 1 on findings that the baseline does not hold')
    .option('--baseline <file>', 'findings to tolerate')
    .option('--update-baseline', "record today's findings in the baseline")
    .optionsGroup('Staging:')
    .option('--patches <dir>', 'write a numbered series of patches instead of changing files')
    .addOption(new Option('--stage-by <kind>', 'how to split the series (default: directory)').choices(STAGE_KINDS))
    .option('--max-files <n>', 'the most files in one patch', count)
    .optionsGroup('Help:')
    .option('--explain <rule>', "print a rule's or a transform's page")
    .version(packageVersion(), '--version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText('after', EPILOGUE)
    .configureOutput({ outputError: printUsageError })
    .exitOverride()
    .parse(args, { from: 'user' });
  const { transform: transforms, codemodOption: codemodOptions, exec: _, ...rest } = command.opts<Parsed>();
  const flags = configured({ ...rest, transforms, steps, codemodOptions, paths: command.args });
  checkOptions(flags);
  checkCombination(flags);
  // In the config file it may wait for a run that has the flag.
  if (rest.assertReads && !flags.unsafe)
    throw new ArrayshiftError('--assert-reads is for the fixes that need --unsafe. Add --unsafe.');
  return flags;
}

/** Adds what the config file says. Its baseline would hide the diff, so a plain dry run goes without. */
function configured(flags: Flags): Flags {
  if (flags.explain !== undefined) return flags;
  const { baseline, ...options } = withConfig(flags);
  const isJudging =
    flags.check ?? flags.updateBaseline ?? (!['text', 'diff'].includes(flags.format) && !flags.interactive);
  return { ...options, paths: options.paths ?? [], baseline: isJudging ? baseline : flags.baseline };
}

function printUsageError(text: string): void {
  const line = text
    .replace(/^error: /, '')
    .trim()
    .replace(/\s*\n\((.*)\)/, '. $1');
  printError(/Did you mean|Allowed choices|Give /.test(line) ? line : `${line}. See arrayshift --help.`);
}

function checkCombination(flags: Flags): void {
  const { write, dryRun, interactive, patches, baseline } = flags;
  const transform = TRANSFORM_NAMES.find((name) => flags.paths.includes(name) && !existsSync(name));
  const faults: readonly (readonly [unknown, string])[] = [
    [transform, `${transform} is a transform, not a path. Write --transform ${transform}.`],
    [write && dryRun, '--write and --dry-run contradict each other. Leave one out.'],
    [write && patches, '--patches changes no source file, so it cannot go with --write. Leave one out.'],
    [dryRun && patches, '--patches writes files, so it cannot go with --dry-run. Leave one out.'],
    [dryRun && flags.updateBaseline, '--update-baseline writes a file, so it cannot go with --dry-run. Leave one out.'],
    [
      !patches && (flags.stageBy ?? flags.maxFiles),
      '--stage-by and --max-files shape a patch series. Add --patches DIR.',
    ],
    [flags.confirm?.trim() === '', '--confirm needs a command, such as "npm test".'],
    [flags.confirm && !writes(flags), '--confirm runs its command on the written files. Add --write.'],
    [
      interactive && stepsOf(flags).some((step) => 'codemod' in step && step.codemod === '-'),
      '--interactive reads your answers from standard input, so the patch has to be a file.',
    ],
    [flags.updateBaseline && !baseline, '--update-baseline needs to know the file. Add --baseline FILE.'],
    [
      interactive && (flags.check || baseline),
      '--interactive hides the findings that you skip, so it cannot go with --check or --baseline.',
    ],
    [
      interactive && !(process.stdin.isTTY && process.stderr.isTTY),
      '--interactive needs a terminal. Use --write, or --patches DIR to review the fixes as files.',
    ],
  ];
  const fault = faults.find(([applies]) => applies);
  if (fault) throw new ArrayshiftError(fault[1]);
}

export function writes({ write, interactive, dryRun, patches }: Flags): boolean {
  return Boolean(write || (interactive && !dryRun && patches === undefined));
}

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** As in jscodeshift, a value is JSON if it can be, and a key that is repeated gets a list. */
function keyAndValue(pair: string, earlier: Record<string, unknown> = {}): Record<string, unknown> {
  const at = pair.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Give key=value.');
  const [key, text] = [pair.slice(0, at), pair.slice(at + 1)];
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    value = text;
  }
  return { ...earlier, [key]: Object.hasOwn(earlier, key) ? [earlier[key], value].flat() : value };
}

function commaList(value: string, earlier: string[] = []): string[] {
  const names = value
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
  if (names.length === 0) throw new InvalidArgumentError('Give at least one name.');
  return [...earlier, ...names];
}

function count(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(value);
}

function shard(value: string): Shard {
  const [, index = 0, total = 0] = /^(\d{1,4})\/(\d{1,4})$/.exec(value)?.map(Number) ?? [];
  if (index < 1 || index > total) throw new InvalidArgumentError('Give I/N with I from 1 to N, such as 2/4.');
  return { index, count: total };
}
