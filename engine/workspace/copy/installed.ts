// Gives a copy of the tree its `node_modules`.
import fs from 'node:fs';
import path from 'node:path';
import { readDirectory } from '../../../support/directories.js';
import { absolute, isDependency, isInside, realPath, statOf } from '../../../support/paths.js';

/** Where the tree is, and where its copy is. */
export interface Roots {
  readonly real: string;
  readonly copy: string;
}

/** Tools write there, and can do without what it holds. */
const CACHES = /^\.(?:cache|tmp|vite.*)$/;

export function inCopy(file: string, { real, copy }: Roots): string {
  return isInside(real, file) ? copy + file.slice(real.length) : file;
}

/** Each package is a link to the real one. One that is the repository's own, as in a workspace, leads into the copy. */
export function linkPackages(directory: string, roots: Roots): void {
  const counterpart = inCopy(directory, roots);
  fs.mkdirSync(counterpart, { recursive: true });
  for (const entry of readDirectory(directory)) {
    const [from, to] = [`${directory}/${entry.name}`, `${counterpart}/${entry.name}`];
    if (CACHES.test(entry.name)) continue;
    if (entry.isFile()) fs.copyFileSync(from, to);
    else if (entry.isDirectory() && /^[@.]/.test(entry.name)) linkPackages(from, roots);
    else {
      const target = entry.isSymbolicLink() ? realPath(from) : from;
      link(isDependency(target) ? target : inCopy(target, roots), to);
    }
  }
}

/** Puts copies in the place of the links, for a command that is about to change the packages. */
export function copyPackages(directory: string, roots: Roots): void {
  const counterpart = inCopy(directory, roots);
  fs.rmSync(counterpart, { recursive: true, force: true });
  fs.mkdirSync(counterpart, { recursive: true });
  for (const entry of readDirectory(directory)) {
    const from = `${directory}/${entry.name}`;
    if (entry.isDirectory() && !CACHES.test(entry.name)) copyPackages(from, roots);
    else if (entry.isFile() || entry.isSymbolicLink()) copyFile(from, entry.isSymbolicLink(), roots);
  }
}

/** A symlink stays one. If it names a place in the tree by an absolute path, it names that in the copy. */
export function copyFile(file: string, isLink: boolean, roots: Roots): void {
  if (!isLink) return fs.copyFileSync(file, inCopy(file, roots), fs.constants.COPYFILE_FICLONE);
  const target = fs.readlinkSync(file);
  fs.symlinkSync(path.isAbsolute(target) ? inCopy(absolute(target), roots) : target, inCopy(file, roots));
}

/** Windows lets anybody link to a directory, but not to a file. */
export function link(target: string, file: string): void {
  if (process.platform === 'win32' && statOf(target)?.isFile()) fs.copyFileSync(target, file);
  else fs.symlinkSync(target, file, 'junction');
}
