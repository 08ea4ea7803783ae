const WORD_PART = /[\w$]/;

/** Where a text has `word`, other than as part of a longer one. */
export function wordPositions(text: string, word: string): number[] {
  const found: number[] = [];
  for (let at = nextPosition(text, word, 0); at >= 0; at = nextPosition(text, word, at + word.length)) found.push(at);
  return found;
}

function nextPosition(text: string, word: string, from: number): number {
  let at = word ? text.indexOf(word, from) : -1;
  const isInsideWord = (): boolean =>
    WORD_PART.test(text.charAt(at - 1)) || WORD_PART.test(text.charAt(at + word.length));
  while (at >= 0 && isInsideWord()) at = text.indexOf(word, at + word.length);
  return at;
}
