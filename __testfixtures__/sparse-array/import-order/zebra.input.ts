export const zebra = 1;
export type Zebra = 1;
