const byNumber: { [at: number]: string | undefined } = ['a'];
export function clear() {
  for (const key in byNumber) delete byNumber[key];
}
