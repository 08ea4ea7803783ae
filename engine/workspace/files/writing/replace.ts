// Replaces one file, in two steps, and keeps its mode and owner.
import fs from 'node:fs';
import { errorCode } from '../../../../support/errors.js';
import { linkStatOf } from '../../../../support/paths.js';
import type { FileMode } from '../../../model.js';
import { MODES } from '../../../text/content.js';
import { permissionsFor } from '../blobs.js';

export type Attributes = Pick<fs.Stats, 'mode' | 'uid' | 'gid'>;

const LONGEST_PAUSE_MILLISECONDS = 1500;

export function canWrite(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** The superuser can write to any file, but one that nobody may write to is meant to stay as it is. */
export function isReadOnly(file: string): boolean {
  const stats = linkStatOf(file);
  return stats !== undefined && stats.isFile() && ((stats.mode & 0o222) === 0 || !canWrite(file));
}

/** Without a `mode`, the file is executable if its `attributes` say so. */
export function writeTemporary(temporary: string, bytes: Buffer, attributes?: Attributes, mode?: FileMode): void {
  if (mode === MODES.link) return fs.symlinkSync(bytes, temporary);
  const given = attributes?.mode ?? 0o666;
  const permissions = mode ? permissionsFor(mode, given) : given;
  fs.writeFileSync(temporary, bytes, { flag: 'wx', mode: permissions, flush: true });
  if (!attributes) return;
  try {
    fs.chownSync(temporary, attributes.uid, attributes.gid);
  } catch {
    // Only the superuser can give a file away. `moveIntoPlace` sees that the owner differs.
  }
  fs.chmodSync(temporary, permissions);
}

/** A file whose owner a new one cannot have is written in place. */
export function moveIntoPlace(temporary: string, target: string): void {
  const [own, old] = [linkStatOf(temporary), linkStatOf(target)];
  if (!own?.isFile() || !old?.isFile() || (own.uid === old.uid && own.gid === old.gid))
    return rename(temporary, target);
  const [bytes, oldBytes] = [fs.readFileSync(temporary), fs.readFileSync(target)];
  fs.rmSync(temporary);
  try {
    fs.writeFileSync(target, bytes, { flush: true });
    if (own.mode !== old.mode) fs.chmodSync(target, own.mode);
  } catch (error) {
    fs.writeFileSync(target, oldBytes, { flush: true });
    throw error;
  }
}

/** On Windows, a virus scanner or an indexer may hold a file for a moment. */
function rename(from: string, to: string): void {
  const passing = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];
  for (let pause = 10; ; pause *= 2) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!passing.includes(errorCode(error) ?? '') || pause > LONGEST_PAUSE_MILLISECONDS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
