// The native compiler's framing: a MessagePack array of the message's kind, its method and its payload.
import fs from 'node:fs';

export const [REQUEST, RESPONSE, FAILURE] = [1, 4, 5];
const [ARRAY_OF_THREE, BIN_8, BIN_32] = [0x93, 0xc4, 0xc6];

export interface Message {
  readonly kind: number;
  readonly payload: Buffer;
}

export function encode(kind: number, method: string, payload: string | Uint8Array): Buffer {
  const size = Buffer.byteLength(payload);
  const start = method.length + 9;
  const message = Buffer.allocUnsafe(start + size);
  message.set([ARRAY_OF_THREE, kind, BIN_8, method.length]);
  message.write(method, 4, 'latin1');
  message[start - 5] = BIN_32;
  message.writeUInt32BE(size, start - 4);
  if (typeof payload === 'string') message.write(payload, start);
  else message.set(payload, start);
  return message;
}

export function writeAll(descriptor: number, bytes: Buffer): void {
  for (let sent = 0; sent < bytes.length;) sent += fs.writeSync(descriptor, bytes, sent);
}

export class MessageReader {
  readonly #buffer = Buffer.allocUnsafeSlow(2 ** 16);
  #position = 0;
  #end = 0;

  constructor(private readonly descriptor: number) {}

  /** It blocks. The payload holds until the next call, unless it is passed through `owned`. */
  read(): Message {
    if (this.#readNumber(1) !== ARRAY_OF_THREE) throw new Error('it sent something that is no message');
    const kind = this.#readNumber(1);
    this.#readBinary();
    return { kind, payload: this.#readBinary() };
  }

  owned(payload: Buffer): Buffer {
    return payload.buffer === this.#buffer.buffer ? Buffer.from(payload) : payload;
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
    const count = fs.readSync(this.descriptor, bytes, offset, bytes.length - offset, null);
    if (count === 0) throw new Error('its process has ended');
    return count;
  }
}
