export const read = (a: Lends<{ id: string }>, b: Loose, c: LendsToTuple<{ id: string }>) => [a[0].selected, b[0].extra, c[0].selected];
export const names: string[] = NOTHING;
export const flags: boolean[][] = none();
export const show = (r: Invalid | { id: number }) => (r instanceof Error ? r.details.join() : r.id);
