/** What a chart can draw. A layer with a label is named in the legend. */

export interface Point {
  x: number;
  y: number;
}

export interface Span {
  x: number;
  lower: number;
  upper: number;
}

interface Look {
  label?: string;
  /** A place in the palette, or `muted` for a guide. */
  colour?: number | 'muted';
  opacity?: number;
}

export type Layer = Look &
  (
    | { kind: 'line' | 'thin-line' | 'dashes' | 'dots' | 'dotted-line' | 'bars'; points: Point[] }
    | { kind: 'band' | 'whiskers'; spans: Span[] }
  );

/** Where a perfect prediction would lie. */
export function diagonal(from: number, to: number, label?: string): Layer {
  return { kind: 'dashes', colour: 'muted', label, points: [from, to].map((x) => ({ x, y: x })) };
}

/** Points at equal steps that stand for the middles of bins. */
export function histogram(values: number[], bins = 30): Point[] {
  const [least, most] = extent(values);
  const width = (most - least) / bins || 1;
  const counts = new Array<number>(bins).fill(0);
  for (const value of values) counts[Math.min(bins - 1, Math.floor((value - least) / width))]++;
  return counts.map((y, bin) => ({ x: least + (bin + 0.5) * width, y }));
}

export function extent(values: number[]): [least: number, most: number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** At most `most` of the items, at equal steps. */
export function thinned<Item>(items: Item[], most: number): Item[] {
  const step = Math.ceil(items.length / most);
  return items.filter((_, index) => index % step === 0);
}
