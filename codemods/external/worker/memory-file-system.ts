// The file system of a script's `Project`. It reads the disk, which has the dependencies, and writes to memory.
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import type { FileSystemHost, RuntimeDirEntry } from 'ts-morph';
import { readDirectory } from '../../../support/directories.js';
import { absolute, isInside, realPath, relative, slashed, statOf } from '../../../support/paths.js';

/** A file without a text is deleted. */
type Texts = Map<string, string | undefined>;

export class MemoryFileSystem implements FileSystemHost {
  /** What the script has saved. */
  readonly written: Texts = new Map();

  /** `texts` are read in place of the disk. */
  constructor(private readonly texts: Texts) {}

  isCaseSensitive(): boolean {
    return process.platform === 'linux';
  }

  getCurrentDirectory(): string {
    return slashed(process.cwd());
  }

  realpathSync(file: string): string {
    return realPath(file);
  }

  fileExistsSync(file: string): boolean {
    return this.texts.has(file) ? this.texts.get(file) !== undefined : statOf(file)?.isFile() === true;
  }

  directoryExistsSync(directory: string): boolean {
    if (statOf(directory)?.isDirectory()) return true;
    return !directory.includes('/node_modules') && this.#inMemory(directory).length > 0;
  }

  readFileSync(file: string): string {
    if (!this.texts.has(file)) return fs.readFileSync(file, 'utf8');
    const text = this.texts.get(file);
    if (text === undefined) throw Object.assign(new Error(`${file} does not exist`), { code: 'ENOENT' });
    return text;
  }

  readDirSync(directory: string): RuntimeDirEntry[] {
    const inMemory = this.#inMemory(directory).map((file) => relative(directory, file).split('/')[0] ?? '');
    const names = new Set([...readDirectory(directory).map(({ name }) => name), ...inMemory]);
    return [...names]
      .map((name) => absolute(directory, name))
      .map((name) => ({
        name,
        isFile: this.fileExistsSync(name),
        isDirectory: this.directoryExistsSync(name),
        isSymlink: fs.lstatSync(name, { throwIfNoEntry: false })?.isSymbolicLink() ?? false,
      }))
      .filter(({ isFile, isDirectory }) => isFile || isDirectory);
  }

  globSync(patterns: readonly string[]): string[] {
    const globsOf = (isNegated: boolean): string[] =>
      patterns
        .filter((each) => each.startsWith('!') === isNegated)
        .map((each) => absolute('.', each.replace(/^!/, '')));
    const matches = picomatch(globsOf(false), { ignore: globsOf(true) });
    const bases = new Set(globsOf(false).map((glob) => picomatch.scan(glob).base));
    return [...new Set([...bases].flatMap((base) => this.#filesAt(base)))].filter((file) => matches(file));
  }

  writeFileSync(file: string, text: string | undefined): void {
    for (const each of [this.texts, this.written]) each.set(file, text);
  }

  mkdirSync(): void {
    // A directory exists once it has a file.
  }

  deleteSync(target: string): void {
    for (const file of this.#filesAt(target)) this.writeFileSync(file, undefined);
  }

  copySync(from: string, to: string): void {
    for (const file of this.#filesAt(from)) this.writeFileSync(to + file.slice(from.length), this.readFileSync(file));
  }

  moveSync(from: string, to: string): void {
    this.copySync(from, to);
    this.deleteSync(from);
  }

  readonly fileExists = promising(this.fileExistsSync, this);
  readonly directoryExists = promising(this.directoryExistsSync, this);
  readonly readFile = promising(this.readFileSync, this);
  readonly glob = promising(this.globSync, this);
  readonly writeFile = promising(this.writeFileSync, this);
  readonly mkdir = promising(this.mkdirSync, this);
  readonly delete = promising(this.deleteSync, this);
  readonly copy = promising(this.copySync, this);
  readonly move = promising(this.moveSync, this);

  #inMemory(directory: string): string[] {
    return [...this.texts].flatMap(([file, text]) =>
      text !== undefined && file !== directory && isInside(directory, file) ? file : [],
    );
  }

  /** A file itself, or all below a directory. */
  #filesAt(target: string): string[] {
    if (this.fileExistsSync(target)) return [target];
    return this.readDirSync(target).flatMap(({ name, isSymlink }) =>
      isSymlink || ['node_modules', '.git'].includes(path.basename(name)) ? [] : this.#filesAt(name),
    );
  }
}

function promising<Args extends unknown[], Result>(
  method: (...args: Args) => Result,
  owner: object,
): (...args: Args) => Promise<Result> {
  return async (...args) => method.apply(owner, args);
}
