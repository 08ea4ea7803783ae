type WithIds = { fans: { edges: { node: { id: string } }[] } };
type WithNicks = { fans?: { edges: { node: { nick: string } }[] } | null };
export type Profile = WithIds & WithNicks;
export type Extended = Profile & { more: 1 };
export type Agreeing = WithIds & { fans: { total: number } };
export type NarrowerFirst = { meta: { tags: string[] } } & { meta: { tags: unknown[] } };
