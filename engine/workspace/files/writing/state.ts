// Where a workspace's lock and journal are kept. That is outside its files, so no commit can hold or forge them.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import { ArrayshiftError } from '../../../../support/errors.js';
import { absolute, statOf } from '../../../../support/paths.js';
import { gitDirectoryOf } from '../git.js';
import { canWrite } from './replace.js';

export function stateFile(root: string, kind: 'lock' | 'journal' | 'trial'): string {
  const git = gitDirectoryOf(root);
  if (git && canWrite(git)) return `${git}/arrayshift.${kind}`;
  const user = process.getuid?.();
  const directory = absolute(os.tmpdir(), `arrayshift-state-${user ?? 'user'}`);
  if (user !== undefined && (statOf(directory)?.uid ?? user) !== user)
    throw new ArrayshiftError(`${directory} belongs to another user. Delete it, or set TMPDIR to another directory.`);
  return `${directory}/${createHash('sha256').update(root).digest('hex').slice(0, 16)}.${kind}`;
}

export function makeRoomFor(file: string): void {
  fs.mkdirSync(absolute(file, '..'), { recursive: true, mode: 0o700 });
}
