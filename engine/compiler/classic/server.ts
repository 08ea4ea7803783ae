// The script of the process behind `RemoteCompiler`. Its argument is the project's own compiler, if there is one.
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../../support/errors.js';
import type { Checked, Overlay } from '../checks.js';
import { encode, FAILURE, RESPONSE, writeAll } from '../messages.js';
import { openClassic } from './checks.js';
import { ClassicCompiler } from './compiler.js';
import { ProgramFactory } from './programs.js';
import type { About, Hint, Request } from './remote.js';

const OUTPUT = 4;

interface Opened {
  readonly subject: string;
  readonly checked: Required<Checked>;
  /** A program is used again for the very same overlay: the first, if that is to last, or the latest. */
  overlays: readonly { readonly key: string; readonly overlay: Overlay; readonly lasts: boolean }[];
}

let programs: ProgramFactory | undefined;
let opened: Opened | undefined;
/** Checks to make while nothing is asked. A program remembers their results. */
let chores: (() => unknown)[] = [];
let nextChore: NodeJS.Immediate | undefined;

function factory(): ProgramFactory {
  const [, , own] = process.argv;
  return (programs ??= new ProgramFactory(
    own ? ClassicCompiler.installed(JSON.parse(own)) : ClassicCompiler.insideMorph(),
  ));
}

function open(about: About, lasts: boolean): [Required<Checked>, Overlay] {
  const [subject, key] = [JSON.stringify(about.subject), JSON.stringify(about.overlay)];
  const fresh = { key, overlay: new Map(about.overlay), lasts };
  if (opened?.subject !== subject)
    opened = {
      subject,
      checked: openClassic(factory(), about.subject, lasts ? fresh.overlay : undefined),
      overlays: [],
    };
  const known = opened.overlays.find((each) => each.key === key);
  if (!known) opened.overlays = [...opened.overlays.filter((each) => each.lasts), fresh];
  return [opened.checked, (known ?? fresh).overlay];
}

function answer(request: Request): unknown {
  if (request.method === 'close') opened = undefined;
  if (!('subject' in request)) return factory().compiler.api.version;
  const [checked, overlay] = open(request, false);
  if (request.method === 'errorsAround') return checked.errorsAround(overlay, request.places);
  if (request.method === 'javaScript') return [...checked.javaScript(overlay, request.files)];
  return checked.errors(overlay, request.files);
}

function replyTo(request: Request): Buffer {
  try {
    return encode(RESPONSE, '', JSON.stringify(answer(request)));
  } catch (error) {
    return encode(FAILURE, '', messageOf(error));
  }
}

function choresFor(hint: Hint): (() => unknown)[] {
  const [checked, overlay] = open(hint, hint.isUnedited);
  return hint.files.map((file) => () => checked.errors(overlay, [file]));
}

function work(step: () => unknown): void {
  clearImmediate(nextChore);
  try {
    step();
  } catch {
    // It will fail again, and be reported, if it is asked for.
    [chores, opened] = [[], undefined];
  }
  if (chores.length > 0) nextChore = setImmediate(() => work(() => chores.shift()?.()));
}

new Worker(path.join(__dirname, 'inbox.js')).on('message', (text: string) => {
  const message: Request | Hint = JSON.parse(text);
  chores = [];
  work(() => (message.method === 'hint' ? (chores = choresFor(message)) : writeAll(OUTPUT, replyTo(message))));
});
