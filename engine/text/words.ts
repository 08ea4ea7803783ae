const WORD_PART = /[\w$]/;

/** Where a text has `word`, other than as part of a longer one. */
export function wordPositions(text: string, word: string): number[] {
  const found: number[] = [];
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!WORD_PART.test(text.charAt(at - 1)) && !WORD_PART.test(text.charAt(at + word.length))) found.push(at);
  }
  return found;
}
