// The script of the process that runs a user's codemod.
import { messageOf } from '../../../support/errors.js';
import type { Reply, Request } from '../protocol.js';
import { transformerOf } from './jscodeshift.js';
import { loadModule } from './load.js';
import { migratorOf } from './ts-morph.js';

let transform: ReturnType<typeof transformerOf>;
let migrate: ReturnType<typeof migratorOf>;

async function serve(request: Request): Promise<Reply> {
  if (request.kind === 'transform') return (await transform?.(request.file, request.text)) ?? {};
  if (request.kind === 'migrate') return { outputs: await migrate?.(request.project) };
  const exported = await loadModule(request.file);
  migrate = migratorOf(exported, request.file, request.options);
  transform = migrate ? undefined : transformerOf(exported, request.file, request.options);
  if (migrate || transform) return { takes: migrate ? 'migrate' : 'transform' };
  throw new Error(
    'it exports neither a jscodeshift transform as its default, nor `migrate` for ts-morph. To run it as a program, use --exec.',
  );
}

async function answer(request: Request): Promise<void> {
  const reply = await serve(request).catch((error: unknown): Reply => ({
    error: messageOf(error).replace(/\s+/g, ' '),
  }));
  // What the codemod has printed must be out before this process is stopped.
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  process.send?.({ reply });
}

process.on('message', (request: Request) => void answer(request));
process.on('disconnect', () => process.exit());
