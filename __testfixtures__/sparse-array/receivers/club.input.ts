// options: {"unsafe":true}
import { Badges, count, first, type Names, type Roll, type Snapshot } from './parts.js';

export class Club implements Roll {
  private members: string[] = [];
  private archive = new Map<number, string[]>();
  private backup: Names = [];
  join(name: string) { this.members.push(name); }
  leave(id: number) { delete this.members[id]; }
  badges() { return new Badges(this.members); }
  get size() { return count(this.members); }
  get oldest() { return first(this.members); }
  get all(): string[] { return this.members; }
  set all(names: string[]) { this.members = names; }
  lengths(): number[] { return this.members.map((name) => name.length); }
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
