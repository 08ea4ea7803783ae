interface Item { id: number }
interface Page { items: Item[]; tags?: readonly (string | null)[]; readonly cursor: (number | null)[] | null }
interface Seen { items: { seen: boolean }[] }
interface Priced { items: (Item & { price: number })[] }
interface Box<T> { content: T[]; 'odd key': unknown[]; 0: unknown[] }
export type Adds = Page & { items: { picked: boolean }[] };
type Narrows = { tags: string[] } & Page;
export type KeepsOptional = Page & { tags?: readonly string[] };
export type StaysRequired = Page & { readonly items?: { picked: boolean }[] };
export type KeepsReadonly = Page & { readonly cursor: number[] | null };
export type Both = Page & { items: { picked: boolean }[]; tags: string[] };
export type TwoNames = Page & Seen;
export type NameSuffices = Page & Priced;
type BaseSuffices = Priced & { items: Item[] };
export type Literals = { items: Item[]; page: number } & { /** Kept. */ items: { seen: boolean }[] };
export type OnlyProperty = { items: Item[] } & { items: { seen: boolean }[] };
export type Generic<T> = Box<T> & { content: Item[]; 'odd key': string[]; 0: number[] };
export type ToTuple = Page & { items: [{ first: true }] };
export type Mapped = Readonly<Partial<Page>> & { readonly items?: { picked: boolean }[] };
export type Overrides = Page & { items: null[] };
interface Tree { children: Tree[] }
export type Marked = Tree & { children: Marked[]; mark: 1 };
export type Documented = {
  /** From the server. */
  items: Item[];
  page: number;
} & {
  /** With what the user did. */
  items: { seen: boolean }[];
};
