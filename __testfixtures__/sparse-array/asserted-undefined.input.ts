// options: {"unsafe": true}
export {};

const byAny: string[] = ['a'];
delete byAny[0];
byAny[1] = undefined as any;

const byBang: string[] = [];
const park = (bay: number, plate: string) => void (byBang[bay] = plate);
const drive = (bay: number) => void (byBang[bay] = undefined!);
const isEmpty = (bay: number) => !byBang[bay];

const NONE: any = void 0;
const byConstant: string[] = ['a'];
delete byConstant[0];
byConstant.push(Math.random() > 0.5 ? 'b' : NONE);

const byFill: string[] = new Array(4).fill(undefined);
delete byFill[0];

const byLiteral: string[] = [undefined as unknown as string];
delete byLiteral[0];

const byArgument: string[] = ['a'];
const put = (at: number, text: string) => void (byArgument[at] = text);
put(1, undefined as never);
delete byArgument[0];

const byOptional: string[] = ['a'];
const putOrClear = (at: number, text?: string) => void (byOptional[at] = text!);
delete byOptional[0];

const byHelper: string[] = ['a'];
function wipe<T>(all: T[], at: number) {
  all[at] = <any>undefined;
}
wipe(byHelper, 1);
delete byHelper[0];

class Wiper {
  wipe(all: string[]) {
    all[1] = undefined!;
  }
}
const byReceiver: string[] = ['a'];
new Wiper().wipe(byReceiver);
delete byReceiver[0];

const rows = new Map<string, string[]>();
const drop = (key: string, at: number) => delete rows.get(key)![at];
const blank = (key: string, at: number) => void (rows.get(key)![at] = undefined!);

type SparseNames = { [index: number]: string };
const named: SparseNames = [];
named[3] = undefined as any;

let byConcat: string[] = ['a'];
byConcat = byConcat.concat(undefined as any);
delete byConcat[0];

// These assert that there is a value, or cannot be told, so the array is retyped.
declare const source: any;
const trusted: string[] = ['a'];
delete trusted[0];
trusted[1] = new Map<number, string>().get(1)!;
trusted[2] = source.next();
trusted[3] = source;
