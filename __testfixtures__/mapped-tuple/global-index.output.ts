declare global {
  interface Array<T> { [index: `${number}`]: T }
}
export interface ReadonlyArray<T> { [index: `${number}`]: T }
