export {};

const direct = (names?: string[]) => (names || new Array<string>(2)).forEach((name) => name);
const chosen = (isBusy: boolean, names: string[]) => (isBusy ? Array(5) : names).map((name) => name);
const byDefault = (names: string[] = Array(4)) => names.map((name) => name);
const byPattern = ({ names = Array(4) }: { names?: string[] }) => names.map((name) => name);
function named(names?: string[]) {
  const shown = names ?? Array<string>(3);
  return shown.map((name) => name);
}

// These are filled, empty, or written to.
const isFilled = (names?: string[]) => (names ?? Array<string>(3).fill('')).map((name) => name);
const isEmpty = (names?: string[]) => (names ?? new Array<string>()).map((name) => name);
let lazy: string[] | undefined;
const visit = () => (lazy ??= new Array<string>(3)).forEach((name) => name);
const start = () => lazy?.fill('');
function written(names: string[] = Array(4)) {
  names[0] = 'first';
  return names.map((name) => name);
}
function kept(all: Map<string, string[]>, key: string) {
  const names = all.get(key) ?? new Array<string>(3);
  names.forEach((name) => name);
  names[0] = key;
  all.set(key, names);
}
