interface Photo { url: string; labels?: { text: string }[]; sizes: (number | null)[] }
export const hasLabels = (photo: Photo): photo is Photo & { labels: string[] } => 'labels' in photo;
export const isSized = (photo: Photo): photo is Photo & { sizes: number[] } => photo.sizes.length > 0;
export const isLabelled = (photo: Photo): photo is Photo & { labels: { text: string }[] } => 'labels' in photo;
export declare function isBoth(value: unknown): value is { a: 1 }[] & { b: 2 }[];
