// The script of the process that cleans up after a run. Its input names process groups, and ends when that run does.
import fs from 'node:fs';
import { readDirectory } from '../../../support/directories.js';

function makeWritable(directory: string): void {
  fs.chmodSync(directory, 0o700);
  for (const entry of readDirectory(directory)) if (entry.isDirectory()) makeWritable(`${directory}/${entry.name}`);
}

function cleanUp(directory: string, groups: readonly string[]): void {
  for (const group of groups) {
    try {
      process.kill(-Number(group), 'SIGKILL');
    } catch {
      // It has ended already.
    }
  }
  if (fs.existsSync(directory)) makeWritable(directory);
  fs.rmSync(directory, { recursive: true, force: true, maxRetries: 5 });
}

const [, , scratch = ''] = process.argv;
let input = '';
process.stdin.on('data', (chunk) => (input += chunk));
process.stdin.on('close', () => cleanUp(scratch, input.split('\n').filter(Boolean)));
