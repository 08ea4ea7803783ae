// options: {"unsafe":true}
interface Env { [name: string]: string }
declare const env: Env;
export type Name = Extract<keyof Env, string>;
export type Names = Extract<keyof typeof env, string>[];
export const read = <K extends Extract<keyof Env, string>>(name: K) => env[name];
export const byNumber: keyof Env = 1;
export type Handled = [keyof Env & string, Extract<keyof Env, string>, Exclude<keyof Env, number>];
export type NoDifference = [Env[keyof Env], { [K in keyof Env]: 1 }, `${keyof Env}`];
export type Others<T extends Env> = [keyof Record<string, 1>, keyof T, keyof any, keyof { [key: string | number]: 1 }];
