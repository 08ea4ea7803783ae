// options: {"compilerOptions":{"noUnusedLocals":true,"verbatimModuleSyntax":true}}
import type { Cast, Field, Assume } from './helpers.js';
import { type Keep } from './helpers.js';

// Forces the element type.
type Force<A, B> = A extends B ? A : never;

type AsField<A> = Force<A, Keep<Field>>;

type Swapped<B, A> = A extends B ? A : B;
type Read<F extends Field> = F['value'];
type Otherwise<A, B> = A extends B ? A : null;

export type One<T extends Field[]> = { [K in keyof T]: Read<Cast<T[K], Field>> };
export type Two<T extends Field[]> = { [K in keyof T]: Read<AsField<T[K]>> };
export type Three<T extends Field[]> = { [K in keyof T]: Read<Swapped<Field, T[K]>> };
export type Four<T extends Field[]> = { [K in keyof T]: Read<Assume<T[K], Field>> };
export type Five<T extends Field[]> = { [K in keyof T]: (Field & T[K])['value'] };
export type Six<T extends Field[]> = { [K in keyof T]: T[K] & Field & { extra: 1 } };
export type WithFallback<T extends Field[]> = { [K in keyof T]: Otherwise<T[K], Field> };
export type StillUsed = Swapped<string, 'a'>;
interface Labelled extends Field { label?: string }
export type Lends<T extends Labelled[]> = { [K in keyof T]: T[K] & Labelled };
export type OnlyFeeds<T extends Labelled[]> = { [K in keyof T]: Read<T[K] & Labelled> };
