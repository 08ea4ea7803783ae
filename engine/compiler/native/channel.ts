// The pipe to the native compiler. Unlike its own client's, it can send a request before the answer is needed, so that
// the compiler works while this process does.
import { type ChildProcess, spawn } from 'node:child_process';
import fs from 'node:fs';
import type { SyncTransport } from 'typescript/sync/transport';

// A message is a MessagePack array of its kind, the method and the payload. The last two are of type `bin`.
const [ARRAY_OF_THREE, BIN_8, BIN_32] = [0x93, 0xc4, 0xc6];
const [REQUEST, RESPONSE] = [1, 4];
/** The compiler reads no request while it writes an answer. With more unread bytes than a pipe holds, both would wait. */
const MOST_AHEAD = 4096;
/** What the system spends on each message, however short. */
const COST_OF_A_MESSAGE = 100;

interface Answer {
  readonly kind: number;
  readonly payload: Buffer;
}

export class Channel implements SyncTransport {
  readonly lastBytesSent = 0;
  readonly lastBytesReceived = 0;
  readonly #child: ChildProcess;
  readonly #input: number;
  readonly #output: number;
  /** The requests that were sent ahead and whose answers are not read yet, oldest first, with their sizes. */
  readonly #unanswered = new Map<string | symbol, number>();
  readonly #unclaimed = new Map<string, Answer>();
  readonly #buffer = Buffer.allocUnsafeSlow(2 ** 16);
  #position = 0;
  #end = 0;

  constructor(executable: string, args: readonly string[]) {
    this.#child = spawn(executable, args, { stdio: ['pipe', 'pipe', 'inherit'] });
    // A failure to start shows in the pipes.
    this.#child.on('error', () => undefined).unref();
    this.#input = blockingDescriptor(this.#child.stdin);
    this.#output = blockingDescriptor(this.#child.stdout?.pause());
    process.once('exit', this.close);
  }

  /** The next request that is exactly this one gets the answer. */
  sendAhead(method: string, payload: string): void {
    const key = `${method} ${payload}`;
    if (this.#unanswered.has(key) || this.#unclaimed.has(key)) return;
    this.#post(key, encode(method, payload));
  }

  /** Nobody reads the answer to a release, so none is waited for. */
  requestSync(method: string, payload: string): string {
    if (!method.startsWith('release')) return this.#request(method, payload).toString();
    this.#post(Symbol(), encode(method, payload));
    return 'true';
  }

  /** The client keeps the result, so it gets a copy of what lies in the buffer. */
  requestBinarySync(method: string, payload: Uint8Array): Uint8Array {
    return this.#owned(this.#request(method, payload));
  }

  readonly close = (): void => {
    process.off('exit', this.close);
    this.#child.stdin?.destroy();
    this.#child.stdout?.destroy();
    this.#child.kill();
  };

  get #bytesAhead(): number {
    return [...this.#unanswered.values()].reduce((sum, size) => sum + size + COST_OF_A_MESSAGE, 0);
  }

  #post(key: string | symbol, message: Buffer): void {
    this.#send(message);
    this.#unanswered.set(key, message.length);
  }

  #request(method: string, payload: string | Uint8Array): Buffer {
    const answer = this.#claim(method, payload) ?? this.#exchange(method, payload);
    if (answer.kind !== RESPONSE) throw new Error(answer.payload.toString());
    return answer.payload;
  }

  #claim(method: string, payload: string | Uint8Array): Answer | undefined {
    if (this.#unanswered.size + this.#unclaimed.size === 0) return undefined;
    const key = `${method} ${typeof payload === 'string' ? payload : Buffer.from(payload).toString()}`;
    while (this.#unanswered.has(key)) this.#collect();
    const answer = this.#unclaimed.get(key);
    this.#unclaimed.delete(key);
    return answer;
  }

  #exchange(method: string, payload: string | Uint8Array): Answer {
    this.#send(encode(method, payload));
    while (this.#unanswered.size > 0) this.#collect();
    return this.#readAnswer();
  }

  #collect(): void {
    const [oldest = ''] = this.#unanswered.keys();
    const { kind, payload } = this.#readAnswer();
    this.#unanswered.delete(oldest);
    if (typeof oldest === 'string') this.#unclaimed.set(oldest, { kind, payload: this.#owned(payload) });
  }

  #owned(bytes: Buffer): Buffer {
    return bytes.buffer === this.#buffer.buffer ? Buffer.from(bytes) : bytes;
  }

  #send(message: Buffer): void {
    this.#assertOpen();
    while (this.#unanswered.size > 0 && this.#bytesAhead + message.length > MOST_AHEAD) this.#collect();
    for (let sent = 0; sent < message.length;) sent += fs.writeSync(this.#input, message, sent);
  }

  #readAnswer(): Answer {
    if (this.#readNumber(1) !== ARRAY_OF_THREE) throw new Error('it sent something that is no answer');
    const kind = this.#readNumber(1);
    this.#readBinary();
    return { kind, payload: this.#readBinary() };
  }

  /** The size takes one, two or four bytes. */
  #readBinary(): Buffer {
    const size = this.#readNumber(2 ** (this.#readNumber(1) - BIN_8));
    if (size <= this.#buffer.length) return this.#buffer.subarray(this.#take(size), this.#position);
    const bytes = Buffer.allocUnsafeSlow(size);
    let filled = this.#buffer.copy(bytes, 0, this.#position, this.#end);
    this.#position = this.#end;
    while (filled < size) filled += this.#readInto(bytes, filled);
    return bytes;
  }

  #readNumber(size: number): number {
    return this.#buffer.readUIntBE(this.#take(size), size);
  }

  /** Where the next bytes lie in the buffer. They stay there until the next call. */
  #take(size: number): number {
    if (this.#end - this.#position < size) {
      this.#end = this.#buffer.copy(this.#buffer, 0, this.#position, this.#end);
      this.#position = 0;
      while (this.#end < size) this.#end += this.#readInto(this.#buffer, this.#end);
    }
    this.#position += size;
    return this.#position - size;
  }

  #readInto(bytes: Buffer, offset: number): number {
    this.#assertOpen();
    const count = fs.readSync(this.#output, bytes, offset, bytes.length - offset, null);
    if (count === 0) throw new Error('its process has ended');
    return count;
  }

  /** Once closed, the descriptors may be another file's. */
  #assertOpen(): void {
    if (this.#child.stdin?.destroyed) throw new Error('it has been closed');
  }
}

function encode(method: string, payload: string | Uint8Array): Buffer {
  const size = Buffer.byteLength(payload);
  const start = method.length + 9;
  const message = Buffer.allocUnsafe(start + size);
  message.set([ARRAY_OF_THREE, REQUEST, BIN_8, method.length]);
  message.write(method, 4, 'latin1');
  message[start - 5] = BIN_32;
  message.writeUInt32BE(size, start - 4);
  if (typeof payload === 'string') message.write(payload, start);
  else message.set(payload, start);
  return message;
}

/** Node has no public way to use a child's pipe synchronously. */
function blockingDescriptor(pipe: object | null | undefined): number {
  const handle: { fd: number; setBlocking(isBlocking: boolean): void; unref(): void } | undefined =
    pipe && Reflect.get(pipe, '_handle');
  if (!handle || handle.fd < 0) throw new Error('its process could not be started');
  handle.setBlocking(true);
  handle.unref();
  return handle.fd;
}
