interface Item { id: number }
interface Page { items: Item[]; tags?: readonly (string | null)[]; readonly cursor: (number | null)[] | null }
interface Seen { items: { seen: boolean }[] }
interface Priced { items: (Item & { price: number })[] }
interface Box<T> { content: T[]; 'odd key': unknown[]; 0: unknown[] }
export type Adds = Omit<Page, 'items'> & { items: Array<Item & { picked: boolean }> };
type Narrows = { tags: string[] } & Omit<Page, 'tags'>;
export type KeepsOptional = Omit<Page, 'tags'> & { tags?: readonly string[] };
export type StaysRequired = Omit<Page, 'items'> & { items: Array<Item & { picked: boolean }> };
export type KeepsReadonly = Omit<Page, 'cursor'> & { readonly cursor: number[] | null };
export type Both = Omit<Page, 'items' | 'tags'> & { items: Array<Item & { picked: boolean }>; tags: string[] };
export type TwoNames = Omit<Page, 'items'> & Omit<Seen, 'items'> & { items: Array<Item & Seen['items'][number]> };
export type NameSuffices = Omit<Page, 'items'> & Priced;
type BaseSuffices = Priced;
export type Literals = { page: number } & { /** Kept. */ items: Array<Item & { seen: boolean }> };
export type OnlyProperty = { items: Array<Item & { seen: boolean }> };
export type Generic<T> = Omit<Box<T>, 'content' | 'odd key' | 0> & { content: Array<T & Item>; 'odd key': string[]; 0: number[] };
export type ToTuple = Omit<Page, 'items'> & { items: [Item & { first: true }] };
export type Mapped = Omit<Readonly<Partial<Page>>, 'items'> & { readonly items?: Array<Item & { picked: boolean }> };
export type Overrides = Page & { items: null[] };
interface Tree { children: Tree[] }
export type Marked = Omit<Tree, 'children'> & { children: Marked[]; mark: 1 };
export type Documented = {
  page: number;
} & {
  /** From the server. */
  /** With what the user did. */
  items: Array<Item & { seen: boolean }>;
};
