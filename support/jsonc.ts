import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';

/** JSON with comments and trailing commas, as in a tsconfig. */
export function parseJsonc(text: string): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first) return value;
  const line = text.slice(0, first.offset).split('\n').length;
  const words = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  throw new SyntaxError(`line ${line} is not valid JSON: ${words.toLowerCase()}.`);
}

export function fieldOf(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;
}

/** As much of it as can be read. */
export function parseLeniently(text: string): unknown {
  return parse(text, [], { allowTrailingComma: true });
}
