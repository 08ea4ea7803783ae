export const squares = (n: number) => new Array(n).map((_, i) => i * i);
export const rows = (n: number) => Array<string>(n).forEach(() => n);
export function ticks() {
  const all: (number | undefined)[] = new Array(3);
  if (all.length > 0) all.forEach((_, i) => { all[i] = i; });
  return all;
}
export function grown(n: number) {
  const all: number[] = [];
  all.length = n;
  return all.map(() => 0);
}
export class Board {
  private cells = new Array<number>(9);
  constructor() { this.cells.forEach((_, i) => (this.cells[i] = 0)); }
}

export const filled = (n: number) => Array(n).fill(0).map((_, i) => i);
export const spread = (n: number) => [...Array(n)].map((_, i) => i);
export const single = (text: string) => new Array(text).map((each) => each.length);
export function written(n: number) {
  const all = new Array<number>(n);
  all[0] = 1;
  return all.map((each) => each);
}
export function writtenByHelper(n: number) {
  const all = new Array<number>(n);
  prepare();
  return all.map((each) => each);
  function prepare() { all.fill(0); }
}
export function writtenInLaterTurn(n: number) {
  const all = new Array<number>(n);
  for (let i = 0; i < n; i++) {
    all.forEach((each) => each);
    all[i] = i;
  }
}

const WEEK = new Array(7);
export const labels = () => WEEK.map((_, day) => `day ${day}`);

export class Rating {
  readonly stars = new Array(5);
  private lit = new Array(5);
  private shown = new Array(5);
  draw = () => [this.stars.map(() => '*'), this.lit.map(() => '*'), this.shown.map(() => '*')];
  light = (at: number) => void (this.lit[at] = true);
  show = (paint: (all: unknown[]) => void) => paint(this.shown);
}
