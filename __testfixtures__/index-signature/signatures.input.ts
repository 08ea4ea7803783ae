export interface Twins {
  // By id.
  [id: number]: Date;
  // By name.
  [name: string]: Date;
}
export type Inline = { readonly [key: string]: 1 | 2; readonly [key: number]: 2 | 1 };
export class Store { [key: string]: unknown; [key: number]: unknown; static [key: number]: string }
export interface Narrower { [key: string]: string | number; [key: number]: number }
export interface NeverWritten { readonly [key: string]: string | number; readonly [key: number]: number }
export interface HalfReadonly { [key: string]: 1; readonly [key: number]: 1 }
