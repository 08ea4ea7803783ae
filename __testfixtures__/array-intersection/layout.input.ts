export interface Series {
  /**
   * The points.
   * @deprecated Use `samples`.
   */
  points: (number | null)[];
  title: string;
}
interface Other { /** In pixels. */ points: (number | undefined)[] }
export namespace Documented {
  export type Alone = Series & { points: number[] };
  export type Added = Series & Other;
  export type Beside = Series & { points: number[]; total: 1 };
  export type Open = Series & {
    points: number[];
  };
  export type Own = Series & {
    /** Never null. */
    points: number[];
  };
}
export interface Continued {
  rows: { a: 1 }[] &
    { b: 2 }[];
  leading:
    & { a: 1 }[]
    & { b: 2 }[];
  dropped: (
    | string
    | undefined
  )[] &
    string[] & {
      total: number;
    };
  governed: { a: 1 }[] &
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    { b: any }[];
}
