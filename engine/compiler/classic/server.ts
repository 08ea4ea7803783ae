// The script of the process behind `RemoteCompiler`. Its argument is the project's own compiler, if there is one.
import { messageOf } from '../../support/errors.js';
import type { Checked, Overlay } from '../checks.js';
import { encode, FAILURE, MessageReader, RESPONSE, writeAll } from '../messages.js';
import { openClassic } from './checks.js';
import { ClassicCompiler } from './compiler.js';
import { ProgramFactory } from './programs.js';
import type { Request } from './remote.js';

const [INPUT, OUTPUT] = [3, 4];

interface Opened {
  readonly subject: string;
  readonly checked: Required<Checked>;
  /** A program is used again for the very same overlay: the one that was prepared, or the latest. */
  overlays: readonly { readonly key: string; readonly overlay: Overlay; readonly lasts: boolean }[];
}

let programs: ProgramFactory | undefined;
let opened: Opened | undefined;

function answer(request: Request): unknown {
  const [, , own] = process.argv;
  programs ??= new ProgramFactory(own ? ClassicCompiler.installed(JSON.parse(own)) : ClassicCompiler.insideMorph());
  if (request.method === 'close') opened = undefined;
  if (!('subject' in request)) return programs.compiler.api.version;

  const [subject, key] = [JSON.stringify(request.subject), JSON.stringify(request.overlay)];
  const fresh = { key, overlay: new Map(request.overlay), lasts: request.method === 'prepare' };
  if (opened?.subject !== subject)
    opened = {
      subject,
      checked: openClassic(programs, request.subject, fresh.lasts ? fresh.overlay : undefined),
      overlays: [],
    };
  const known = opened.overlays.find((each) => each.key === key);
  if (!known) opened.overlays = [...opened.overlays.filter(({ lasts }) => lasts), fresh];
  const [{ checked }, { overlay }] = [opened, known ?? fresh];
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

const reader = new MessageReader(INPUT);
try {
  for (;;) writeAll(OUTPUT, replyTo(JSON.parse(reader.read().payload.toString())));
} catch {
  // The other side has gone.
}
