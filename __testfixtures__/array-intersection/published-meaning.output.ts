// A member that `Omit` wraps is compared as part of the whole.
export interface Schemas {
  Page: { total: number; items: { id: string }[] };
  Inbox: Omit<Schemas['Page'], 'items'> & { items: Array<Schemas['Page']['items'][number] & { title: string }> };
}

interface Cart { items: { id: string }[]; total(): number }
export type Priced = Cart & { items: { eur: number }[] };

interface Look { pad: number | any[] }
export type Tight = Look & { pad: number | number[] };
