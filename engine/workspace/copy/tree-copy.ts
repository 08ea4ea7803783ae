// A copy of the workspace in a temporary directory, for a real tool to work in.
import fs from 'node:fs';
import path from 'node:path';
import { closure } from '../../../support/collections.js';
import { readDirectory, removeEmptyDirectories } from '../../../support/directories.js';
import { ArrayshiftError, errorCode, messageOf } from '../../../support/errors.js';
import { ancestors, isCode, isComponent, isInside, onDisk, statOf } from '../../../support/paths.js';
import { toBlob } from '../../text/content.js';
import type { Draft } from '../../text/draft.js';
import { writeBlob } from '../files/blobs.js';
import { isLinkedWorktree } from '../files/git.js';
import type { Listing } from '../files/listing.js';
import { copyFile, inCopy, link, linkPackages, type Roots } from './installed.js';
import { Scratch, SCRATCH_PREFIX } from './scratch.js';

/** What code needs in order to load. Other files in a directory that git ignores are output or data, and may be huge. */
const LOADABLE = /\.(?:jsonc?|node|wasm)$/;

export class TreeCopy {
  readonly scratch = new Scratch();
  readonly roots: Roots;
  /** The real `node_modules` directories. */
  readonly installs: string[] = [];

  /** Call `remove` afterwards. */
  constructor(
    { root, files }: Listing,
    /** What the copy holds. At first that must be the tree as it is on disk. */
    private draft: Draft,
    private readonly isLeftOut: (file: string) => boolean = () => false,
  ) {
    const top = `${this.scratch.directory}/tree`;
    this.roots = { real: root, copy: `${top}/${root.slice(path.parse(root).root.length)}` };
    try {
      this.#linkSurroundings(top);
      const listed = closure(files, (each) => (each !== root && isInside(root, each) ? [path.dirname(each)] : []));
      this.#copyDirectory(root, listed.add(root));
    } catch (error) {
      this.remove();
      throw new ArrayshiftError(
        `Could not copy ${root} to a temporary directory: ${messageOf(error)}. TMPDIR chooses another place.`,
      );
    }
  }

  toCopy(file: string): string {
    return inCopy(file, this.roots);
  }

  toReal(file: string): string {
    return inCopy(file, { real: this.roots.copy, copy: this.roots.real });
  }

  /** Any text, with the real tree's path in place of the copy's. */
  withRealPaths(text: string): string {
    return text.replaceAll(this.roots.copy, () => this.roots.real);
  }

  /** Makes the files those of a draft. */
  checkOut(draft: Draft): void {
    const files = draft.differencesFrom(this.draft).filter((file) => isInside(this.roots.real, file));
    for (const file of files.filter((each) => !draft.has(each))) {
      fs.rmSync(this.toCopy(onDisk(file)), { force: true });
      removeEmptyDirectories(this.toCopy(file), this.roots.copy);
    }
    for (const file of files) {
      const content = draft.content(file);
      if (content) writeBlob(this.toCopy(onDisk(file)), toBlob(content));
    }
    this.draft = draft;
  }

  remove(): void {
    this.scratch.remove();
  }

  /** The directories above the copy link to all that is in the real ones, so a path that leaves the tree still works. */
  #linkSurroundings(top: string): void {
    const [reals, copies] = [
      ancestors(this.roots.real),
      ancestors(this.roots.copy).filter((each) => isInside(top, each)),
    ];
    fs.mkdirSync(this.roots.copy, { recursive: true });
    for (const [index, directory] of reals.entries()) {
      for (const { name } of index > 0 ? readDirectory(directory) : []) {
        const target = path.posix.join(directory, name);
        if (target !== reals[index - 1] && name !== '.git' && !name.startsWith(SCRATCH_PREFIX))
          link(target, `${copies[index]}/${name}`);
      }
    }
  }

  /** `listed` are the files that git does not ignore, and their directories. */
  #copyDirectory(directory: string, listed: ReadonlySet<string>): void {
    fs.mkdirSync(this.toCopy(directory), { recursive: true });
    for (const entry of readDirectory(directory)) {
      const { name } = entry;
      const file = `${directory}/${name}`;
      if (name === '.git' || name.startsWith(SCRATCH_PREFIX) || this.isLeftOut(file)) continue;
      if (name === 'node_modules' && statOf(file)?.isDirectory()) {
        this.installs.push(file);
        linkPackages(file, this.roots);
      } else if (entry.isDirectory()) {
        if (listed.has(file) || !isLinkedWorktree(file)) this.#copyDirectory(file, listed);
      } else if (entry.isSymbolicLink() || (entry.isFile() && (listed.has(directory) || isLoadable(file))))
        this.#copyFile(file, entry.isSymbolicLink());
    }
  }

  #copyFile(file: string, isLink: boolean): void {
    try {
      copyFile(file, isLink, this.roots);
    } catch (error) {
      // A tool could not have read it in the real tree either.
      if (!['ENOENT', 'EACCES'].includes(errorCode(error) ?? '')) throw error;
    }
  }
}

function isLoadable(file: string): boolean {
  return isCode(file) || isComponent(file) || LOADABLE.test(file) || path.extname(file) === '';
}
