export const slots: (1 | undefined)[] = new Array(4);
