// options: {"unsafe":true}
const jobs: string[] = ['a'];
export const cancel = (at: number) => delete jobs[at];
export const first = () => jobs[0].length;
export const second = () => jobs[1].length;
export const copy = (): string[] => [...jobs];

const runs: string[] = ['a'];
export const stop = (at: number) => delete runs[at];
// arrayshift-ignore-next-line
const print = (all: string[]) => all.length;
export const size = () => print(runs);
