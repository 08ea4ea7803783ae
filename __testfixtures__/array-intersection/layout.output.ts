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
  export type Alone = Omit<Series, 'points'> & {
    /**
     * The points.
     * @deprecated Use `samples`.
     */
    points: number[];
  };
  export type Added = Omit<Series, 'points'> & Omit<Other, 'points'> & {
    /**
     * In pixels.
     * The points.
     * @deprecated Use `samples`.
     */
    points: Array<number>;
  };
  export type Beside = Omit<Series, 'points'> & {
    /**
     * The points.
     * @deprecated Use `samples`.
     */
    points: number[];
    total: 1;
  };
  export type Open = Omit<Series, 'points'> & {
    /**
     * The points.
     * @deprecated Use `samples`.
     */
    points: number[];
  };
  export type Own = Omit<Series, 'points'> & {
    /** Never null. */
    points: number[];
  };
}
export interface Continued {
  rows: Array<{ a: 1 } &
    { b: 2 }>;
  leading:
    Array<{ a: 1 }
      & { b: 2 }>;
  dropped: string[] & {
    total: number;
  };
  governed: Array<{ a: 1 } &
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    { b: any }>;
}
