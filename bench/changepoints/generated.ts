/** Series whose changes are known. */
import { Random } from '../../workers/numeric/random.ts';
import { drawPoisson, drawStudentT } from '../../workers/numeric/sampling.ts';

/** What a kind of series may build a value from. */
interface Place {
  random: Random;
  row: number;
  /** The count of changes so far. */
  segment: number;
  /** Moves by 2 to 6 at each change. */
  level: number;
  /** Unit noise with a correlation of 0.6 between neighbours. */
  correlated: number;
  /** Non-zero in about one burst of 1 to 4 rows in 70 rows. */
  glitch: number;
  last: number;
}

const sign = (random: Random): number => (random.uniform() < 0.5 ? -1 : 1);

const CHANGING: Record<string, (place: Place) => number | null> = {
  levels: ({ level, random }) => level + random.normal(),
  spikes: ({ level, random }) => level + random.normal() + (random.uniform() < 0.02 ? 12 * sign(random) : 0),
  'bursts of glitches': ({ level, random, glitch }) => level + random.normal() + glitch,
  'heavy tails': ({ level, random }) => level + 0.8 * drawStudentT(random, 3),
  'correlated noise': ({ level, correlated }) => 1.5 * level + correlated,
  'a fifth missing': ({ level, random }) => (random.uniform() < 0.2 ? null : level + random.normal()),
  'levels on a trend': ({ level, random, row }) => 1.5 * level + 0.2 * row + random.normal(),
  variances: ({ segment, random }) => (segment % 2 ? 4 : 1) * random.normal(),
  dynamics: ({ segment, random, last }) => (segment % 2 ? -0.8 : 0.8) * last + random.normal(),
  counts: ({ segment, random }) => drawPoisson(random, [1, 6, 18, 5][segment % 4]),
  'stuck stretches': ({ segment, level, random }) => level + (segment % 2 ? 0 : random.normal()),
};

const STEADY: typeof CHANGING = {
  'noise, no change': ({ random }) => random.normal(),
  'random walk, no change': ({ random, last }) => last + random.normal(),
  'season, no change': ({ random, row }) => 3 * Math.sin((2 * Math.PI * row) / 24) + random.normal(),
  'rare events, no change': ({ random }) => drawPoisson(random, 0.2),
};

export const KINDS = Object.keys({ ...CHANGING, ...STEADY });

export interface Series {
  values: (number | null)[];
  changepoints: number[];
}

/** Segments have 15 to 115 rows. Each series has a scale from 1e-3 to 1e3, and an offset of up to 1e6 scales. */
export function generateSeries(kind: string, rows: number, seed: number): Series {
  const random = new Random(seed, 'changepoints', kind);
  const scale = 10 ** (6 * random.uniform() - 3);
  const offset = sign(random) * scale * 10 ** (6 * random.uniform());
  const place: Place = { random, row: 0, segment: 0, level: 0, correlated: 0, glitch: 0, last: 0 };
  const series: Series = { values: [], changepoints: [] };
  let [nextChange, glitchEnd] = [15 + random.integer(100), 0];
  for (; place.row < rows; place.row++) {
    if (kind in CHANGING && place.row === nextChange && place.row < rows - 15) {
      place.segment = series.changepoints.push(place.row);
      place.level += sign(random) * (2 + 4 * random.uniform());
      nextChange += 15 + random.integer(100);
    }
    if (place.row >= glitchEnd)
      place.glitch = random.uniform() < 1 / 70 ? sign(random) * (5 + 15 * random.uniform()) : 0;
    if (place.row >= glitchEnd && place.glitch) glitchEnd = place.row + 1 + random.integer(4);
    place.correlated = 0.6 * place.correlated + 0.8 * random.normal();
    const value = (CHANGING[kind] ?? STEADY[kind])(place);
    place.last = value ?? place.last;
    series.values.push(value === null ? null : offset + scale * value);
  }
  return series;
}
