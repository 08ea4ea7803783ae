// Lets one run at a time write in a workspace. Lock libraries judge a lock by its age, and would take that of a run
// which is only suspended, or busy in a compiler. This one asks whether its process is still there.
import { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';
import os from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { ArrayshiftError, errorCode } from '../../../../support/errors.js';
import { statOf } from '../../../../support/paths.js';
import { makeRoomFor, stateFile } from './state.js';

export interface LockOptions {
  readonly signal?: { readonly aborted: boolean };
  onWait?(pid: number): void;
}

interface Owner {
  readonly pid: number;
  readonly host: string;
  /** Tells the process from a later one with the same id. */
  readonly started: string;
}

const POLL_MILLISECONDS = 100;
/** Writing takes a moment. A run that is at it for longer is suspended, or waits for the command of `--confirm`. */
const LONGEST_WRITE_MILLISECONDS = 10_000;

const held = new AsyncLocalStorage<readonly string[]>();

/** Waits for another run that has the lock. Code that `use` calls has it already. */
export async function withLock<Result>(
  root: string,
  use: () => Promise<Result>,
  options: LockOptions = {},
): Promise<Result> {
  const outer = held.getStore() ?? [];
  if (outer.includes(root)) return use();
  const file = stateFile(root, 'lock');
  await acquire(root, file, options);
  try {
    return await held.run([...outer, root], use);
  } finally {
    if (ownerOf(file)?.pid === process.pid) fs.rmSync(file, { force: true });
  }
}

export function isLockedByAnother(root: string): boolean {
  const owner = held.getStore()?.includes(root) ? undefined : ownerOf(stateFile(root, 'lock'));
  return owner !== undefined && isAtWork(owner, root);
}

async function acquire(root: string, file: string, { signal, onWait }: LockOptions): Promise<void> {
  makeRoomFor(file);
  const self = [process.pid, os.hostname(), startOf(process.pid)].join('\n');
  for (let polls = 0; !tryCreating(file, self); await delay(POLL_MILLISECONDS)) {
    const owner = ownerOf(file);
    // A lock is empty for a moment when it is new.
    if (owner ? !isAtWork(owner, root) : statOf(file) && ageOf(file) > LONGEST_WRITE_MILLISECONDS)
      fs.rmSync(file, { force: true });
    else if (owner) onWait?.(owner.pid);
    if (signal?.aborted) throw new ArrayshiftError('Interrupted. Nothing was written.');
    polls = statOf(stateFile(root, 'journal')) || (owner && statusOf(owner.pid)[0] === 'T') ? polls + 1 : 0;
    if (owner && polls * POLL_MILLISECONDS > LONGEST_WRITE_MILLISECONDS + 1000)
      throw new ArrayshiftError(
        `Another run of arrayshift (process ${owner.pid}) is writing in ${root}, or is suspended. Resume or end it, and run again. Nothing was written.`,
      );
  }
}

function tryCreating(file: string, text: string): boolean {
  try {
    fs.writeFileSync(file, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
}

function ownerOf(file: string): Owner | undefined {
  const [pid, host, started] = textOf(file).split('\n');
  return host === undefined || started === undefined ? undefined : { pid: Number(pid), host, started };
}

/** A process on another machine or in another container cannot be seen, so only a write that has just begun counts. */
function isAtWork({ pid, host, started }: Owner, root: string): boolean {
  if (host !== os.hostname()) return ageOf(stateFile(root, 'journal')) < LONGEST_WRITE_MILLISECONDS;
  try {
    process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
  return statusOf(pid)[0] !== 'Z' && startOf(pid) === started;
}

/** The fields of Linux's `/proc/<pid>/stat`, from the state on. Other systems give none. */
function statusOf(pid: number): string[] {
  const text = textOf(`/proc/${pid}/stat`);
  return text.slice(text.lastIndexOf(')') + 2).split(' ');
}

function startOf(pid: number): string {
  return statusOf(pid)[19] ?? '';
}

function ageOf(file: string): number {
  return Date.now() - (statOf(file)?.mtimeMs ?? 0);
}

function textOf(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
