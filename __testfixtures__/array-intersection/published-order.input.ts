interface Track { title: string }
interface Single extends Track { side: 'a' | 'b' }
interface Album { tracks: Track[]; notes: (string | null)[]; cover: string | Track[] }

// Callbacks are right already, and the package's users may push a `Track`.
export type Singles = { tracks: Single[] } & Album;
export type Pair = { tracks: [Single, Single] } & Album;
export type Covered = { cover: string | Single[] } & Album;
type Shown = { notes: string[] } & Album;
export declare function show(): Shown;

// The fix mends a callback.
export type WideFirst = Album & { tracks: Single[] };
export type OneOfTwo = { tracks: Single[]; notes: unknown[] } & Album;
export type OnTop = Singles & { tracks: { rank: number }[] };

// The package's users cannot see it.
type Local = { tracks: Single[] } & Album;
export function count(value: unknown): number {
  return (value as Local).tracks.length;
}
