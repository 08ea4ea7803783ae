// options: {"unsafe":true}
const tiles: string[][] = [];
export const lay = (row: number, column: number, tile: string) => void ((tiles[row] ??= [])[column] = tile);
export const tileAt = (row: number, column: number) => tiles[row]?.[column] ?? '';
