const GENERATED_PATH = /\/__generated__\/|\.(?:generated|gen)(?:\.d)?\.[cm]?tsx?$/;
const HEADER = /^(?:#!.*)?(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*/;
const GENERATED_HEADER = [
  /@generated\b/,
  /\bDO NOT (?:EDIT|MODIFY)\b/,
  /\b(?:file|code|module)\b.{0,20}\b(?:is|was|been) (?:auto(?:matically)?[- ]?)?generated\b/i,
  /^[\s/*!<]*(?:auto(?:matically)?[- ]?generated(?! \w+ (?:of|for)\b)|(?:code )?generated (?:by|from|with|using|file|code))\b/im,
];

/** Whether a file's name, or the comments that open it, say that a tool wrote it. */
export function isGenerated(file: string, text: string): boolean {
  const header = HEADER.exec(text.slice(0, 8000))?.[0] ?? '';
  return GENERATED_PATH.test(file) || GENERATED_HEADER.some((pattern) => pattern.test(header));
}
