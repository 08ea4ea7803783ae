// The command inside the test's own process, where the engine is loaded and optimised already.
import { vi } from 'vitest';
import { invoke } from '../../cli/invocation.js';

export async function invokeIn(directory, args, environment) {
  const home = process.cwd();
  const streams = [process.stdout, process.stderr].map(captured);
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
  process.chdir(directory);
  try {
    await invoke(args);
    const [bytes, errors] = streams.map(({ chunks }) => Buffer.concat(chunks));
    return { code: process.exitCode, bytes, stdout: String(bytes), stderr: String(errors) };
  } finally {
    process.exitCode = undefined;
    process.chdir(home);
    vi.unstubAllEnvs();
    for (const { spy } of streams) spy.mockRestore();
  }
}

function captured(stream) {
  const chunks = [];
  return { chunks, spy: vi.spyOn(stream, 'write').mockImplementation((chunk) => chunks.push(Buffer.from(chunk)) > 0) };
}
