// eslint-disable-next-line no-restricted-imports
import type { Restricted } from './helpers.js';
import type { Field, Narrow } from './helpers.js';

/**
 * Forces `A` to be a `B`.
 * @internal
 */
type Cast<A, B> = A extends B ? A : B;

/** Stays, since {@link Linked} is linked to. */
export type Loud<T extends string[]> = { [K in keyof T]: Uppercase<Cast<T[K], string>> };
type Linked<A, B> = A extends B ? A : B;
export type Quiet<T extends string[]> = { [K in keyof T]: Lowercase<Linked<T[K], string>> };
export type Title<T extends string[]> = { [K in keyof T]: Capitalize<Restricted<T[K], string>> };
/** Reads each {@link Field}. */
export type Values<T extends { value: unknown }[]> = { [K in keyof T]: Narrow<T[K], Field>['value'] };

export type Objects<T extends string[]> = {
  [K in keyof T]: T[K] extends string
    ? {
        /**
         * As given.
         */
        name: `${T[K]}!`;
      }
    : never;
};
export type Conditions<T extends string[]> = {
  [K in keyof T]: T[K] extends string
    ? T[K] extends 'a'
      ? 1
      : 2
    : never;
};
