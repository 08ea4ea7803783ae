// Finds the whole repositories that the field check and the benchmark run on.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** The git checkouts in a directory, each named `owner+name`. With `wanted`, only those repositories. */
export function checkoutsIn(directory, wanted = []) {
  if (!fs.existsSync(directory)) throw new Error(`${directory}: no such directory.`);
  const checkouts = fs
    .readdirSync(directory)
    .sort()
    .map((name) => ({ repository: name.replace('+', '/'), cwd: path.resolve(directory, name) }))
    .filter(({ cwd }) => fs.existsSync(path.join(cwd, '.git')));
  if (checkouts.length === 0) throw new Error(`${directory}: holds no git checkout.`);
  const missing = wanted.find((name) => !checkouts.some(({ repository }) => repository === name));
  if (missing) throw new Error(`${directory}: holds no checkout named ${missing.replace('/', '+')}.`);
  return checkouts
    .filter(({ repository }) => wanted.length === 0 || wanted.includes(repository))
    .map((checkout) => ({
      ...checkout,
      commit: execFileSync('git', ['rev-parse', 'HEAD'], { cwd: checkout.cwd, encoding: 'utf8' }).trim(),
    }));
}
