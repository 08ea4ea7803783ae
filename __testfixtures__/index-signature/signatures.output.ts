export interface Twins {
  // By id.
  [id: string | number]: Date;
  // By name.
}
export type Inline = { readonly [key: string | number]: 1 | 2; };
export class Store { [key: string | number]: unknown; static [key: number]: string }
export interface Narrower { [key: string]: string | number; [key: number]: number }
export interface NeverWritten { readonly [key: string]: string | number; readonly [key: number]: number }
export interface HalfReadonly { [key: string]: 1; readonly [key: number]: 1 }
