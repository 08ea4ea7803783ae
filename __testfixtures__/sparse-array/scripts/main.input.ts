import type { Grid } from 'grid';
export const clear = (grid: Grid) => delete grid.cells[shared.length];
