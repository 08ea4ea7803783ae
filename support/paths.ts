// Inside the engine every path is absolute, has forward slashes, and leads through no symlink.
import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from './collections.js';

export function slashed(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

export function absolute(base: string, ...parts: string[]): string {
  return slashed(path.resolve(base, ...parts));
}

export function relative(from: string, to: string): string {
  return slashed(path.relative(from, to));
}

export function isInside(directory: string, file: string): boolean {
  return file === directory || file.startsWith(directory.endsWith('/') ? directory : `${directory}/`);
}

/** The directory itself, then each parent. */
export function ancestors(directory: string): string[] {
  const parent = path.dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestors(parent)];
}

export function commonDirectory(files: readonly string[]): string | undefined {
  const [first] = files;
  if (first === undefined) return undefined;
  return ancestors(path.dirname(first)).find((directory) => files.every((file) => isInside(directory, file)));
}

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The same, of a symlink itself. */
export function linkStatOf(file: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Differs once a file has changed. */
export function stampOf(stats: fs.Stats | undefined): string {
  return stats ? `${stats.ino}:${stats.size}:${stats.mtimeMs}` : 'missing';
}

/** Resolves symlinks in as much of the path as exists. */
export function realPath(file: string): string {
  try {
    return slashed(fs.realpathSync.native(file));
  } catch {
    const parent = path.dirname(file);
    return parent === file ? slashed(file) : absolute(realPath(parent), path.basename(file));
  }
}

export function isTypeScript(file: string): boolean {
  return /\.(?:tsx|[cm]?ts)$/.test(file);
}

export function isJavaScript(file: string): boolean {
  return /\.(?:jsx|[cm]?js)$/.test(file);
}

/** Whether a compiler can read it. */
export function isCode(file: string): boolean {
  return isTypeScript(file) || isJavaScript(file);
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.(?:[cm]?ts|[^./]+\.ts)$/.test(file);
}

export function isDependency(file: string): boolean {
  return file.includes('/node_modules/');
}

/** Names the first of some files for a message, and counts the others. */
export function someOf(files: Iterable<string>, cwd: string): string {
  const [first = '', ...others] = [...files].sort();
  return (shown(cwd, first) || '.') + (others.length > 0 ? ` and ${others.length} more` : '');
}

export function isComponent(file: string): boolean {
  return /\.(?:vue|svelte|astro)$/.test(file);
}

/** A compiler reads only TypeScript and JavaScript. So a component gets a virtual name with such an ending. */
const VIRTUAL_SUFFIX = /\.arrayshift\.[jt]sx?$/;

export function isVirtual(file: string): boolean {
  return VIRTUAL_SUFFIX.test(file);
}

/** The file that a name stands for. */
export function onDisk(file: string): string {
  return file.replace(VIRTUAL_SUFFIX, '');
}

/** A file's name for the user. */
export function shown(cwd: string, file: string): string {
  return relative(cwd, onDisk(file));
}

/**
 * Pairs each new file with the deleted ones that are in its way: one where it needs a directory, those in a directory
 * that it replaces, and one whose name differs only in case, which to some file systems is the same.
 */
export function blockersOf(created: readonly string[], deleted: readonly string[]): Map<string, string[]> {
  const byName = groupBy(deleted, (file) => file.toLowerCase());
  const byDirectory = groupBy(
    deleted.flatMap((file) => ancestors(path.dirname(file)).map((directory) => ({ file, directory }))),
    ({ directory }) => directory.toLowerCase(),
  );
  return new Map(
    created.flatMap((file) => {
      const above = ancestors(file.toLowerCase()).flatMap((each) => byName.get(each) ?? []);
      const below = (byDirectory.get(file.toLowerCase()) ?? []).map((each) => each.file);
      return above.length + below.length > 0 ? [[file, [...above, ...below]] as const] : [];
    }),
  );
}

/** A compiler's message, with the paths that it quotes made to start from the working directory. */
export function withShortPaths(message: string, cwd: string): string {
  return message.replaceAll(`"${cwd}/`, '"').replaceAll(`'${cwd}/`, "'");
}

export function fileCount(count: number): string {
  return count === 1 ? '1 file' : `${count} files`;
}
