// Runs a command that the user typed.
import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';

const OUTPUT_KEPT = 2000;
const LINES_QUOTED = 10;

export interface ShellOptions {
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
  /** Aborting ends the command with all that it has started. */
  readonly signal: AbortSignal;
  onStart?(processGroup: number): void;
  onOutput?(chunk: string): void;
}

/** Gives how it ended and the end of its output, or nothing if it passed. */
export function runInShell(
  command: string,
  { cwd, env, signal, onStart, onOutput }: ShellOptions,
): Promise<string | undefined> {
  // In a process group of its own, all that it starts can be stopped with it.
  const detached = process.platform !== 'win32';
  const child = spawn(command, { cwd, env, shell: true, detached, stdio: ['ignore', 'pipe', 'pipe'] });
  if (child.pid) onStart?.(child.pid);
  const stop = (): void => {
    try {
      if (child.pid) process.kill(detached ? -child.pid : child.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  };
  signal.addEventListener('abort', stop);
  // What it leaves running would hold its output open.
  child.on('exit', stop);
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (chunk: string) => {
      output = (output + chunk).slice(-OUTPUT_KEPT);
      onOutput?.(chunk);
    });
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code, ending) => {
      const lines = stripVTControlCharacters(output)
        .split(/[\r\n]+/)
        .map((line) => line.trim())
        .filter(Boolean);
      const quote = lines.length > 0 ? `: ${lines.slice(-LINES_QUOTED).join(' | ')}` : '.';
      resolve(code === 0 ? undefined : `${ending ?? `exit code ${code}`}${quote}`);
    });
  });
}
