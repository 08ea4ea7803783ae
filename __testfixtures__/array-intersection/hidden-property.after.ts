export const picked = (page: Adds) => page.items.filter((item) => item.picked).map((item) => item.id);
holds<Same<Pick<KeepsOptional, 'tags'>, { tags?: readonly string[] }>>();
holds<Same<Pick<KeepsReadonly, 'cursor'>, { readonly cursor: number[] | null }>>();
holds<Same<Pick<StaysRequired, 'items'>, { items: (Item & { picked: boolean })[] }>>();
holds<Same<Pick<Mapped, 'items'>, { readonly items?: (Item & { picked: boolean })[] }>>();
holds<Same<Generic<{ a: 1 }>[0], number[]>>();
