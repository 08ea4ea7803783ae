import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR !== undefined && !['0', 'false'].includes(FORCE_COLOR);
  return picocolors.createColors(
    !NO_COLOR && (isForced || (stream.isTTY === true && FORCE_COLOR === undefined && TERM !== 'dumb')),
  );
}

/** File names and code come from the user's repository. Control characters in them must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function plural(count: number, one: string, many: string = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function printError(message: string): void {
  process.stderr.write(`${colorsFor(process.stderr).red('arrayshift:')} ${printable(message)}\n`);
}
