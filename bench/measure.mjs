// Runs whole processes, and measures their time and the memory of everything they start.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';

const SAMPLE_MILLISECONDS = 50;

/** Resident megabytes of a process and its descendants. Only Linux has the files for that; elsewhere it is 0. */
export function treeMegabytes(pid) {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = fs
      .readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => fs.readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? []);
    return children.reduce((sum, child) => sum + treeMegabytes(child), own);
  } catch {
    return 0;
  }
}

/** Runs Node with `args`. `code` is null if the process had to be stopped after `limitSeconds`. */
export async function runProcess({ cwd, args, limitSeconds }) {
  const start = performance.now();
  const timeout = limitSeconds && limitSeconds * 1000;
  const child = spawn(process.execPath, args, { cwd, timeout, env: { ...process.env, NO_COLOR: '1' } });
  const streams = { stdout: '', stderr: '' };
  for (const name of Object.keys(streams))
    child[name].setEncoding('utf8').on('data', (text) => (streams[name] += text));
  let megabytes = 0;
  const sampler = setInterval(() => (megabytes = Math.max(megabytes, treeMegabytes(child.pid))), SAMPLE_MILLISECONDS);
  const [code] = await once(child, 'close');
  clearInterval(sampler);
  return { ...streams, code, seconds: (performance.now() - start) / 1000, megabytes };
}

/** `expect` is a pattern that the output must match: a run that failed quickly is no result. */
async function measure({ name, expect, ...job }) {
  const { stdout, stderr, seconds, megabytes } = await runProcess(job);
  const output = stdout + stderr;
  if (!expect.test(output)) throw new Error(`${name} did not print ${expect}:\n${output.slice(-2000)}`);
  return { seconds, megabytes, output };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Runs the jobs in turns, so that a slow minute hits them all. Ratios are taken turn by turn: to the first job, together
 * with those that are `addedToFirst`.
 */
export async function inTurns(jobs, turns) {
  const samples = jobs.map(() => []);
  for (let turn = 0; turn < turns; turn++)
    for (const [index, job] of jobs.entries()) samples[index].push(await measure(job));
  const baselines = samples.filter((_, index) => index === 0 || jobs[index].addedToFirst);
  const baselineIn = (turn) => baselines.reduce((sum, own) => sum + own[turn].seconds, 0);
  return jobs.map(({ name }, index) => ({
    name,
    seconds: median(samples[index].map(({ seconds }) => seconds)),
    ratio: median(samples[index].map(({ seconds }, turn) => seconds / baselineIn(turn))),
    megabytes: Math.max(...samples[index].map(({ megabytes }) => megabytes)),
    outputs: samples[index].map(({ output }) => output),
  }));
}
