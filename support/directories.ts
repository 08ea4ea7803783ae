import fs from 'node:fs';
import path from 'node:path';
import { cached } from './collections.js';
import { ancestors, isInside, linkStatOf, realPath } from './paths.js';

export function readDirectory(directory: string): fs.Dirent[] {
  try {
    return fs.readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Those above a file that is gone, up to `boundary`. Git does the same. */
export function removeEmptyDirectories(file: string, boundary: string): void {
  const parents = ancestors(path.dirname(file)).filter((each) => !isInside(each, boundary) && linkStatOf(each));
  for (const each of parents) {
    if (!linkStatOf(each)?.isDirectory() || fs.readdirSync(each).length > 0) return;
    fs.rmdirSync(each);
  }
}

/** Removes a directory that holds nothing but directories. Returns false if one is left at that path. */
export function removeIfEmpty(directory: string): boolean {
  if (!linkStatOf(directory)?.isDirectory()) return true;
  const isEmpty = readDirectory(directory).every(
    (entry) => entry.isDirectory() && removeIfEmpty(`${directory}/${entry.name}`),
  );
  if (isEmpty) fs.rmdirSync(directory);
  return isEmpty;
}

/** Answers for many files with one read of each directory. It does not see later changes. */
export class Directories {
  readonly #plainFiles = new Map<string, ReadonlySet<string>>();
  readonly #realPaths = new Map<string, string>();

  /** Whether there is a file of exactly this name that is no link. */
  hasPlainFile(file: string): boolean {
    const [directory, name] = split(file);
    return cached(this.#plainFiles, directory, () => {
      const files = readDirectory(directory).filter((entry) => entry.isFile());
      return new Set(files.map((entry) => entry.name));
    }).has(name);
  }

  readonly realPath = (file: string): string =>
    cached(this.#realPaths, file, () => {
      const [directory] = split(file);
      const isReal =
        this.hasPlainFile(file) && cached(this.#realPaths, directory, () => realPath(directory)) === directory;
      return isReal ? file : realPath(file);
    });
}

function split(file: string): [directory: string, name: string] {
  return [path.dirname(file), file.slice(file.lastIndexOf('/') + 1)];
}
