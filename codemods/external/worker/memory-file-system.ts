// The file system of a script's `Project`. It reads the disk, which has the dependencies, and writes to memory.
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import type { FileSystemHost, RuntimeDirEntry } from 'ts-morph';
import type { Blob } from '../../../engine/text/content.js';
import { readBlob } from '../../../engine/workspace/files/blobs.js';
import { readDirectory } from '../../../support/directories.js';
import { absolute, isInside, linkStatOf, realPath, relative, slashed, statOf } from '../../../support/paths.js';

/** A text is what a script has read or written. A file that it only moves or copies stays bytes. A deleted one has nothing. */
type Files = Map<string, string | Blob | undefined>;

export class MemoryFileSystem implements FileSystemHost {
  /** What the script has saved. */
  readonly written: Files = new Map();
  /** The old names of the files that it has moved. */
  readonly origins = new Map<string, string>();

  /** `files` are read in place of the disk. */
  constructor(private readonly files: Files) {}

  isCaseSensitive(): boolean {
    return process.platform === 'linux';
  }

  getCurrentDirectory(): string {
    return slashed(process.cwd());
  }

  realpathSync(file: string): string {
    return realPath(file);
  }

  fileExistsSync(given: string): boolean {
    const file = absolute(given);
    return this.files.has(file) ? this.files.get(file) !== undefined : statOf(file)?.isFile() === true;
  }

  directoryExistsSync(given: string): boolean {
    const directory = absolute(given);
    if (statOf(directory)?.isDirectory()) return true;
    return !directory.includes('/node_modules') && this.#inMemory(directory).length > 0;
  }

  readFileSync(given: string, encoding: string = 'utf8'): string {
    const file = absolute(given);
    const content = this.files.has(file) ? this.files.get(file) : { bytes: fs.readFileSync(file) };
    if (content === undefined) throw Object.assign(new Error(`${file} does not exist`), { code: 'ENOENT' });
    return typeof content === 'string'
      ? content
      : content.bytes.toString(Buffer.isEncoding(encoding) ? encoding : 'utf8');
  }

  readDirSync(given: string): RuntimeDirEntry[] {
    return this.#entriesOf(absolute(given))
      .map((name) => ({
        name,
        isFile: this.fileExistsSync(name),
        isDirectory: this.directoryExistsSync(name),
        isSymlink: linkStatOf(name)?.isSymbolicLink() ?? false,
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

  writeFileSync(file: string, content: string | Blob | undefined): void {
    for (const each of [this.files, this.written]) each.set(absolute(file), content);
  }

  mkdirSync(): void {
    // A directory exists once it has a file.
  }

  deleteSync(target: string): void {
    for (const file of this.#filesAt(absolute(target))) this.writeFileSync(file, undefined);
  }

  copySync(from: string, to: string): void {
    for (const { target, content } of this.#transfers(from, to)) this.writeFileSync(target, content);
  }

  /** All is read before anything is written, since a directory may move into itself. */
  moveSync(from: string, to: string): void {
    const transfers = this.#transfers(from, to).map((each) => ({
      ...each,
      origin: this.origins.get(each.file) ?? each.file,
    }));
    for (const { file } of transfers) this.writeFileSync(file, undefined);
    for (const { target, content, origin } of transfers) {
      this.writeFileSync(target, content);
      this.origins.set(target, origin);
    }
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

  #transfers(from: string, to: string): { file: string; target: string; content: string | Blob | undefined }[] {
    return this.#filesAt(absolute(from)).map((file) => ({
      file,
      target: absolute(to, relative(absolute(from), file)),
      content: this.files.has(file) ? this.files.get(file) : readBlob(file),
    }));
  }

  #inMemory(directory: string): string[] {
    return [...this.files].flatMap(([file, content]) =>
      content !== undefined && file !== directory && isInside(directory, file) ? file : [],
    );
  }

  #entriesOf(directory: string): string[] {
    const inMemory = this.#inMemory(directory).map((file) => relative(directory, file).split('/')[0] ?? '');
    return [...new Set([...readDirectory(directory).map(({ name }) => name), ...inMemory])].map((name) =>
      absolute(directory, name),
    );
  }

  /** A file or a symlink itself, or all below a directory. */
  #filesAt(target: string): string[] {
    const isLink = !this.files.has(target) && linkStatOf(target)?.isSymbolicLink();
    if (isLink || this.fileExistsSync(target)) return [target];
    return this.#entriesOf(target).flatMap((name) =>
      ['node_modules', '.git'].includes(path.basename(name)) ? [] : this.#filesAt(name),
    );
  }
}

function promising<Args extends unknown[], Result>(
  method: (...args: Args) => Result,
  owner: object,
): (...args: Args) => Promise<Result> {
  return async (...args) => method.apply(owner, args);
}
