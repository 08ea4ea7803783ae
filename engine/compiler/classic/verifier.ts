// Verifies with one JavaScript compiler: in this process, or in another once a large project has been prepared there.
import { HAS_CHANNELS } from '../channel.js';
import type { Checked, Forecast, Subject, Verifier } from '../checks.js';
import { type InstalledCompiler, nameOfCompiler } from '../setup.js';
import { openClassic } from './checks.js';
import type { ClassicCompiler } from './compiler.js';
import { ProgramFactory } from './programs.js';
import { RemoteCompiler } from './remote.js';

export class ClassicVerifier implements Verifier {
  #name?: string;
  #programs?: ProgramFactory;
  #remote?: RemoteCompiler;

  constructor(
    private readonly own: InstalledCompiler | undefined,
    private readonly load: () => ClassicCompiler,
  ) {}

  get name(): string {
    if (this.own) return nameOfCompiler(this.own);
    return (this.#name ??= `TypeScript ${this.#remote?.version ?? this.load().api.version} (inside ts-morph)`);
  }

  open(subject: Subject): Checked {
    return this.#remote?.open(subject) ?? openClassic((this.#programs ??= new ProgramFactory(this.load())), subject);
  }

  /** Nothing is prepared if the compiler is at work here already. */
  prepare(subject: Subject, forecast: Forecast): void {
    if (!HAS_CHANNELS || this.#programs) return;
    (this.#remote ??= new RemoteCompiler(this.own)).prepare(subject, forecast);
  }

  close(): void {
    this.#remote?.close();
  }
}
