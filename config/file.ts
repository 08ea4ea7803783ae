// Reads `arrayshift.config.json`, for every way in.
import fs from 'node:fs';
import path from 'node:path';
import type { ErrorObject, ValidateFunction } from 'ajv';
import { ArrayshiftError, didYouMean, messageOf } from '../support/errors.js';
import { parseJsonc } from '../support/jsonc.js';
import { absolute, ancestors, realPath, relative, slashed, statOf } from '../support/paths.js';
import { decode } from '../engine/index.js';
import { namesPath, type PlanOptions, stepsOf } from './options.js';

export const CONFIG_FILE = 'arrayshift.config.json';

type NotInConfig =
  'cwd' | 'staging' | 'review' | 'onProgress' | 'untrusted' | 'exec' | 'steps' | 'allowErrors' | 'suppressErrors';

export interface Config extends Omit<PlanOptions, NotInConfig> {
  readonly baseline?: string;
  /** What the user should know about how the file was used. */
  readonly notices?: readonly string[];
}

/** The options, over those of the nearest config file. Only `ignore` and `codemodOptions` add to the file's. */
export function withConfig<Options extends PlanOptions>(options: Options): Options & Config {
  const written = readConfig(realPath(path.resolve(options.cwd ?? '.')));
  const config = options.untrusted ? withoutCode(written) : written;
  const given = Object.entries(options).filter(
    ([name, value]) => value !== undefined && !(name === 'paths' && value.length === 0),
  );
  const ignore = [...new Set([...(config.ignore ?? []), ...(options.ignore ?? [])])];
  const codemodOptions = { ...config.codemodOptions, ...options.codemodOptions };
  // Whoever names a codemod or a command does not mean the transforms or the codemods of the file.
  const hasSteps = stepsOf(options).length > 0;
  const transforms = options.transforms ?? (hasSteps ? undefined : config.transforms);
  const codemods = options.codemods ?? (hasSteps ? undefined : config.codemods);
  return { ...options, ...config, ...Object.fromEntries(given), ignore, codemodOptions, transforms, codemods };
}

/** Without the keys that would run the repository's code. */
function withoutCode(written: Config): Config {
  const { codemods, compiler: _, ...config } = written;
  return codemods?.length
    ? { ...config, notices: [`The codemods of ${CONFIG_FILE} do not run under --untrusted.`] }
    : config;
}

/** With its paths made to start from `cwd`. */
function readConfig(cwd: string): Config {
  const file = ancestors(cwd)
    .map((directory) => absolute(directory, CONFIG_FILE))
    .find(statOf);
  if (!file) return {};
  const directory = path.dirname(file);
  const { paths, ignore, project, baseline, sparseModule, codemods, ...rest } = parse(file, relative(cwd, file));
  const rebased = (given: string): string => relative(cwd, absolute(directory, given)) || '.';
  // As an absolute path a glob also covers the files beside `cwd`.
  const glob = (given: string): string =>
    /^[^/]*\/?$|^\*\*\//.test(slashed(given)) ? given : absolute(directory, given);
  return {
    ...rest,
    paths: paths?.map((each) => (each.startsWith('!') ? `!${glob(each.slice(1))}` : rebased(each))),
    ignore: ignore?.map(glob),
    codemods: codemods?.map((each) =>
      each.startsWith('.') || statOf(absolute(directory, each)) ? rebased(each) : each,
    ),
    project: project && rebased(project),
    baseline: baseline && rebased(baseline),
    sparseModule:
      sparseModule && namesPath(sparseModule, directory)
        ? absolute(directory, sparseModule) + (sparseModule.endsWith('/') ? '/' : '')
        : sparseModule,
  };
}

let isConfig: ValidateFunction<Config & { $schema?: string }> | undefined;

function parse(file: string, name: string): Config {
  const schema: { properties: object } = require('arrayshift/config.schema.json');
  const { Ajv }: typeof import('ajv') = require('ajv');
  isConfig ??= new Ajv({ verbose: true, validateSchema: false }).compile<Config & { $schema?: string }>(schema);
  let content: unknown;
  try {
    content = parseJsonc(decode(fs.readFileSync(file)).text);
  } catch (error) {
    throw new ArrayshiftError(`${name}: ${messageOf(error).replace(/\s+/g, ' ')}`);
  }
  if (!isConfig(content)) throw new ArrayshiftError(`${name}: ${describe(isConfig.errors?.[0])}`);
  const { $schema: _, ...config } = content;
  if (config.shard && config.shard.index > config.shard.count)
    throw new ArrayshiftError(`${name}: the "index" of "shard" is above its "count".`);
  return config;
}

function describe(error: ErrorObject | undefined): string {
  const { keyword, instancePath = '', params = {}, parentSchema, message, data } = error ?? {};
  const subject = instancePath ? `"${instancePath.slice(1)}"` : 'the file';
  if (keyword === 'enum')
    return `${subject} cannot be ${JSON.stringify(data)}. Choose from ${params['allowedValues'].join(', ')}.`;
  if (keyword !== 'additionalProperties') return `${subject} ${message}.`;
  const key: string = params['additionalProperty'];
  const keys = Object.keys(parentSchema?.['properties'] ?? {}).filter((each) => each !== '$schema');
  return `there is no option "${key}". ${didYouMean(key, keys) ?? `The options are ${keys.join(', ')}.`}`;
}
