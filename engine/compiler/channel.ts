// The pipe to a compiler's process. Unlike that of the native compiler's own client, it can send a request before the
// answer is needed, so that the compiler works while this process does.
import { type ChildProcess, spawn, type StdioOptions } from 'node:child_process';
import type { SyncTransport } from 'typescript/sync/transport';
import { groupBy } from '../../support/collections.js';
import { encode, type Message, MessageReader, REQUEST, RESPONSE, writeAll } from './messages.js';

/** The compiler reads no request while it writes an answer. With more unread bytes than a pipe holds, both would wait. */
const MOST_AHEAD = 4096;
/** What the system spends on each message, however short. */
const COST_OF_A_MESSAGE = 100;

/** A child's pipes have no descriptors on Windows. */
export const HAS_CHANNELS = process.platform !== 'win32';

export class Channel implements SyncTransport {
  readonly lastBytesSent = 0;
  readonly lastBytesReceived = 0;
  readonly #child: ChildProcess;
  readonly #input: number;
  readonly #reader: MessageReader;
  /** The requests that were sent ahead and whose answers are not read yet, oldest first, with their sizes. */
  readonly #unanswered = new Map<string | symbol, number>();
  readonly #unclaimed = new Map<string, Message>();

  /** It speaks over the child's descriptor `first` and the next one. Any other output goes to standard error. */
  constructor(executable: string, args: readonly string[], first: 0 | 3 = 0) {
    const stdio: StdioOptions = first === 0 ? ['pipe', 'pipe', 2] : ['ignore', 2, 2, 'pipe', 'pipe'];
    this.#child = spawn(executable, args, { stdio });
    // A failure to start shows in the pipes.
    this.#child.on('error', () => undefined).unref();
    this.#input = blockingDescriptor(this.#child.stdio[first]);
    this.#reader = new MessageReader(blockingDescriptor(this.#child.stdio[first + 1]));
    process.once('exit', this.close);
  }

  /** The next request that is exactly one of these gets its answer. They go in one write, which wakes the compiler once. */
  sendAhead(requests: readonly (readonly [method: string, payload: string])[]): void {
    const messages = new Map<string, Buffer>();
    for (const [method, payload] of requests) {
      const key = `${method} ${payload}`;
      if (!this.#unanswered.has(key) && !this.#unclaimed.has(key)) messages.set(key, encode(REQUEST, method, payload));
    }
    if (messages.size > 0) this.#post(messages);
  }

  /** For a message that gets no answer. */
  tell(payload: string): void {
    this.#send(encode(REQUEST, '', payload));
  }

  /** Nobody reads the answer to a release, so none is waited for. */
  requestSync(method: string, payload: string): string {
    if (!method.startsWith('release')) return this.#request(method, payload).toString();
    this.#post(new Map([[Symbol(), encode(REQUEST, method, payload)]]));
    return 'true';
  }

  /** The client keeps the result, so it gets a copy of what lies in the buffer. */
  requestBinarySync(method: string, payload: Uint8Array): Uint8Array {
    return this.#reader.owned(this.#request(method, payload));
  }

  readonly close = (): void => {
    process.off('exit', this.close);
    for (const pipe of this.#child.stdio) pipe?.destroy();
    this.#child.kill();
  };

  get #bytesAhead(): number {
    return [...this.#unanswered.values()].reduce((sum, size) => sum + size + COST_OF_A_MESSAGE, 0);
  }

  /** What does not fit in the pipe goes in a later write, since the compiler may answer the first before it reads on. */
  #post(messages: ReadonlyMap<string | symbol, Buffer>): void {
    let total = 0;
    const writes = groupBy(messages, ([, { length }]) => {
      total += length;
      return Math.floor(total / (MOST_AHEAD / 2));
    });
    for (const together of writes.values()) {
      this.#send(Buffer.concat(together.map(([, message]) => message)));
      for (const [key, { length }] of together) this.#unanswered.set(key, length);
    }
  }

  #request(method: string, payload: string | Uint8Array): Buffer {
    const answer = this.#claim(method, payload) ?? this.#exchange(method, payload);
    if (answer.kind !== RESPONSE) throw new Error(answer.payload.toString());
    return answer.payload;
  }

  #claim(method: string, payload: string | Uint8Array): Message | undefined {
    if (this.#unanswered.size + this.#unclaimed.size === 0) return undefined;
    const key = `${method} ${typeof payload === 'string' ? payload : Buffer.from(payload).toString()}`;
    while (this.#unanswered.has(key)) this.#collect();
    const answer = this.#unclaimed.get(key);
    this.#unclaimed.delete(key);
    return answer;
  }

  #exchange(method: string, payload: string | Uint8Array): Message {
    this.#send(encode(REQUEST, method, payload));
    while (this.#unanswered.size > 0) this.#collect();
    return this.#readAnswer();
  }

  #collect(): void {
    const [oldest = ''] = this.#unanswered.keys();
    const { kind, payload } = this.#readAnswer();
    this.#unanswered.delete(oldest);
    if (typeof oldest === 'string') this.#unclaimed.set(oldest, { kind, payload: this.#reader.owned(payload) });
  }

  #send(message: Buffer): void {
    this.#assertOpen();
    while (this.#unanswered.size > 0 && this.#bytesAhead + message.length > MOST_AHEAD) this.#collect();
    writeAll(this.#input, message);
  }

  #readAnswer(): Message {
    this.#assertOpen();
    return this.#reader.read();
  }

  /** Once closed, the descriptors may be another file's. */
  #assertOpen(): void {
    if (this.#child.stdio.some((pipe) => pipe?.destroyed)) throw new Error('it has been closed');
  }
}

/** Node has no public way to use a child's pipe synchronously. */
function blockingDescriptor(pipe: object | null | undefined): number {
  const handle: { fd: number; setBlocking(isBlocking: boolean): void; readStop(): void; unref(): void } | undefined =
    pipe && Reflect.get(pipe, '_handle');
  if (!handle || handle.fd < 0) throw new Error('its process could not be started');
  handle.readStop();
  handle.setBlocking(true);
  handle.unref();
  return handle.fd;
}
