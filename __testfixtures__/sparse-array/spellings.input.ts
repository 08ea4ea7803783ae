type Maybe<T> = T | undefined;
type Slots = (Date | undefined)[];
type List<T> = T[];
type Cell = number | undefined;
export function spellings(at: number) {
  const viaMaybe: Maybe<string>[] = new Array(4);
  const viaCell: Cell[] = new Array(4);
  const viaAlias: Slots = new Array(4);
  const viaGeneric: List<undefined | 1 | 2> = new Array(4);
  const frozen: readonly (string | undefined)[] = new Array(4);
  const partial: Partial<Array<boolean>> = new Array(4);
  const record: Record<number, string | undefined> = [];
  record[at] = 'a';
  const promising: { [at: number]: string } = [];
  promising[at] = 'a';
  let nullable: (string | undefined)[] | null = null;
  nullable = new Array(4);
  const asserted = [] as (string | undefined)[];
  asserted[at] = 'a';
}
export type Others = [Maybe<1>, Cell, Slots, List<1>];
