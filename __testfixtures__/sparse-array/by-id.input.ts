// options: {"unsafe":true}
const calls: { text: string }[] = [];
export function receive(delta: { slot: number; text: string }) {
  const known = calls.at(delta.slot);
  calls[delta.slot] = { text: known ? known.text + delta.text : delta.text };
}

const history: string[] = [];
export const amend = (step: number, text: string) => void (history[step] = history.at(-1) ?? text);

export class Feed {
  private posts: string[] = [];
  private rows: string[] = [];
  private joined: string[] = [];
  store(offset: number, page: string[]) {
    for (let i = 0; i < page.length; i++) this.posts[offset + i] = page[i];
  }
  load({ number, items }: { number: number; items: string[] }) {
    const start = number * 20;
    items.forEach((item, i) => (this.rows[start + i] = item));
  }
  join(head: string[], tail: string[]) {
    for (let i = 0; i < tail.length; i++) this.joined[head.length + i] = tail[i];
  }
  isLoaded = (row: number) => [this.posts[row] !== undefined, !this.rows[row], !this.joined[row]];
}

const prices: number[] = [];
let last = 0;
export function issue(price: number) { const ticket = ++last; prices[ticket] = price; }
export function restore(ticket: number, price: number) { prices[ticket] = price; }
export const known = (ticket: number) => prices[ticket] !== undefined;

const stack: number[] = [];
let top = 0;
export const push = (value: number) => void (stack[top++] = value);
export const pop = () => stack[--top];
export const poke = (at: number, value: number) => void (stack[at] = value);
export const peek = (at: number) => stack[at] ?? 0;

export class Walk {
  private seenAt: number[] = [];
  private cameFrom: number[] = [];
  private byTime: number[] = [];
  visit(node: number, from: number, time: number) {
    if (this.seenAt[node] !== undefined) return;
    this.seenAt[node] = time;
    this.cameFrom[node] = from;
    this.byTime[time] = node;
  }
  isChild = (node: number, of: number) => this.cameFrom[node] === of;
}
