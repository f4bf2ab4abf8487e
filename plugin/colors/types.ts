export const COLOR_MODES = ['cluster', 'class', 'role', 'time', 'depth', 'score'] as const;

export type ColorBy = (typeof COLOR_MODES)[number];
export type Theme = 'light' | 'dark';
export type Rgb = readonly [red: number, green: number, blue: number];

/** Each cluster's place in the palette, by its key. */
export type ClusterColors = ReadonlyMap<string, number>;
