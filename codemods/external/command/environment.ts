// The environment of a command that runs in a copy of the tree.
import fs from 'node:fs';
import path from 'node:path';
import type { TreeCopy } from '../../../engine/workspace/copy/tree-copy.js';
import { withoutGitBindings } from '../../../engine/workspace/files/git.js';
import { unique } from '../../../support/collections.js';
import { ownFile } from '../../../support/installation.js';
import { ancestors, isInside, slashed, statOf } from '../../../support/paths.js';

/** Shells and package managers say through these where the project is. */
const PLACES = ['PWD', 'INIT_CWD', 'PROJECT_CWD', 'npm_config_local_prefix', 'npm_package_json'];

const PACKAGE_MANAGERS = ['npm', 'npx', 'pnpm', 'pnpx', 'yarn', 'yarnpkg', 'bun', 'bunx', 'corepack'];

export function environmentIn(copy: TreeCopy, cwd: string): NodeJS.ProcessEnv {
  const given = withoutGitBindings(process.env);
  const pathName = Object.keys(given).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  const inherited = (given[pathName] ?? '').split(path.delimiter).filter(Boolean);
  const installed = ancestors(cwd).flatMap((each) =>
    isInside(copy.roots.real, each) ? `${each}/node_modules/.bin` : [],
  );
  const directories = unique([...inherited, ...installed].flatMap((each) => [copy.toCopy(slashed(each)), each]));
  const places = PLACES.flatMap((name) => (given[name] ? [[name, copy.toCopy(slashed(given[name]))]] : []));
  return {
    ...given,
    ...Object.fromEntries(places),
    [pathName]: [writeShims(copy, directories), ...directories].join(path.delimiter),
    // pnpm would take the links for a broken install, and mend it unasked.
    pnpm_config_verify_deps_before_run: 'false',
  };
}

/**
 * A package manager would write through the links into the real `node_modules`. So each gets a shim, which puts copies
 * in their place before an install. Returns the shims' directory.
 */
function writeShims({ scratch, roots, installs }: TreeCopy, directories: readonly string[]): string {
  const [shims, pending] = [`${scratch.directory}/bin`, `${scratch.directory}/linked.json`];
  fs.mkdirSync(shims);
  fs.writeFileSync(pending, JSON.stringify({ roots, installs }));
  const prepare = [process.execPath, ownFile('dist/codemods/external/command/before-install.js'), pending];
  for (const name of PACKAGE_MANAGERS) {
    const real = directories.map((each) => `${each}/${name}`).find((each) => statOf(each)?.isFile());
    const script = `#!/bin/sh\n${[...prepare, name].map(quoted).join(' ')} "$@" && exec ${quoted(real ?? '')} "$@"\n`;
    if (real) fs.writeFileSync(`${shims}/${name}`, script, { mode: 0o755 });
  }
  return shims;
}

function quoted(word: string): string {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}
