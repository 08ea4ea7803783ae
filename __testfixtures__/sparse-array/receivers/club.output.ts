// options: {"unsafe":true}
import { Badges, count, first, type Roll, type Snapshot } from './parts.js';
import type { SparseArray } from './sparse-array.js';

export class Club implements Roll {
  private members: SparseArray<string> = [];
  private archive = new Map<number, SparseArray<string>>();
  private backup: SparseArray<string> = [];
  join(name: string) { this.members.push(name); }
  leave(id: number) { delete this.members[id]; }
  badges() { return new Badges(this.members); }
  get size() { return count(this.members); }
  get oldest() { return first(this.members); }
  get all(): SparseArray<string> { return this.members; }
  set all(names: SparseArray<string>) { this.members = names; }
  lengths(): SparseArray<number> { return this.members.map((name) => name.length); }
  present(): string[] { return this.members.filter(() => true); }
  snapshot(): Snapshot {
    const names = this.members.slice();
    return { names };
  }
  close(year: number) {
    this.archive.set(year, this.members);
    this.backup = this.members;
  }
}
