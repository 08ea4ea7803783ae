export const alpha = 1;
export type Alpha = 1;
