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
export type WideFirst = Omit<Album, 'tracks'> & { tracks: Single[] };
export type OneOfTwo = { tracks: Single[]; } & Omit<Album, 'tracks'>;
export type OnTop = Omit<Singles, 'tracks'> & { tracks: Array<Single & { rank: number }> };

// The package's users cannot see it.
type Local = { tracks: Single[] } & Omit<Album, 'tracks'>;
export function count(value: unknown): number {
  return (value as Local).tracks.length;
}
