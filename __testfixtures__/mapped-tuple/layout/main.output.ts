// eslint-disable-next-line no-restricted-imports
import type { Restricted } from './helpers.js';
import type { Field } from './helpers.js';

/** Stays, since {@link Linked} is linked to. */
export type Loud<T extends string[]> = { [K in keyof T]: Uppercase<T[K]> };
type Linked<A, B> = A extends B ? A : B;
export type Quiet<T extends string[]> = { [K in keyof T]: Lowercase<T[K]> };
export type Title<T extends string[]> = { [K in keyof T]: Capitalize<T[K]> };
/** Reads each {@link Field}. */
export type Values<T extends { value: unknown }[]> = { [K in keyof T]: T[K]['value'] };

export type Objects<T extends string[]> = {
  [K in keyof T]: {
    /**
     * As given.
     */
    name: `${T[K]}!`;
  };
};
export type Conditions<T extends string[]> = {
  [K in keyof T]: T[K] extends 'a'
    ? 1
    : 2;
};
