// Reads and writes files as bytes and a mode. A symlink is a file of its own, and is never followed.
import fs from 'node:fs';
import path from 'node:path';
import { linkStatOf } from '../../../support/paths.js';
import type { FileMode } from '../../model.js';
import { type Blob, MODES } from '../../text/content.js';

const EXECUTE_BITS = 0o111;

export function modeOf(stats: fs.Stats): FileMode {
  return stats.isSymbolicLink() ? MODES.link : stats.mode & 0o100 ? MODES.executable : MODES.plain;
}

/** Permissions that differ from the given ones only in whether the file is executable. */
export function permissionsFor(mode: FileMode, permissions: number): number {
  if (Boolean(permissions & 0o100) === (mode === MODES.executable)) return permissions;
  return mode === MODES.executable ? permissions | ((permissions & 0o444) >> 2) : permissions & ~EXECUTE_BITS;
}

/** Nothing for a directory, or where the file system finds a file whose name has another case. */
export function readBlob(file: string): Blob | undefined {
  const stats = linkStatOf(file);
  if (stats?.isSymbolicLink()) return { bytes: fs.readlinkSync(file, 'buffer'), mode: MODES.link };
  if (!stats?.isFile() || !isSpelledSo(file)) return undefined;
  return { bytes: fs.readFileSync(file), mode: modeOf(stats) };
}

function isSpelledSo(file: string): boolean {
  const actual = fs.realpathSync.native(file).replaceAll(path.sep, '/');
  return actual === file || actual.toLowerCase() !== file.toLowerCase();
}

/** For a file that nobody else reads meanwhile. It takes the place of whatever is there. */
export function writeBlob(file: string, { bytes, mode }: Blob): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.rmSync(file, { recursive: true, force: true });
  if (mode === MODES.link) fs.symlinkSync(bytes, file);
  else fs.writeFileSync(file, bytes, { mode: permissionsFor(mode, 0o666) });
}
