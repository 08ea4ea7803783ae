export type Names = string[];
export interface Roll { readonly all: string[] }
export interface Snapshot { names: string[]; guests?: string[] }

export class Badges {
  constructor(private names: string[]) {}
  has(id: number) { return this.names[id] !== undefined; }
}
export const count = (all: readonly string[]) => all.filter(() => true).length;
export const first = <T>(all: readonly T[]) => all[0];
