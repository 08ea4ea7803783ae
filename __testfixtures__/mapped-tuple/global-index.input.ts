declare global {
  interface Array<T> { [index: `${number}`]: T }
}
export interface ReadonlyArray<T> { [index: `${number}`]: T }
export type StillFound<T extends string[]> = { [K in keyof T]: K extends keyof any[] ? T[K] : [T[K]] };
