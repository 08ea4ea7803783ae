/**
 * @license MIT
 */
/// <reference lib="es2022" />
/** The slots. */
export const slots: (1 | undefined)[] = new Array(4);
