import type { LikelihoodModel } from './likelihoods.ts';

/** How one target is brought to about unit size. */
export interface TargetScaling {
  centre: number;
  scale: number;
  /** The least noise that a network may claim, in units of `scale`. */
  noiseFloor: number;
}

type Domain = LikelihoodModel['domain'];

/** Well above the rounding error of a float32 network. */
const LEAST_NOISE = 1e-4;

/** A Gaussian this many spacings wide has a peak density of one per spacing, so a narrower one gains nothing real. */
const LATTICE_NOISE = 1 / Math.sqrt(2 * Math.PI);

/**
 * @param values [rows, targets]
 * @returns the scaling of each target, and the values as a network sees them
 */
export function scaleTargets(
  values: Float64Array,
  targets: number,
  domain: Domain,
): { scalings: TargetScaling[]; observed: Float32Array } {
  const transformed = domain === 'logarithm' ? values.map(Math.log) : values;
  const scalings = Array.from({ length: targets }, (_, target) =>
    scalingOf(
      transformed.filter((_, index) => index % targets === target),
      domain,
    ),
  );
  if (domain === 'count') return { scalings, observed: new Float32Array(values) };
  const standardised = transformed.map((value, index) => {
    const { centre, scale } = scalings[index % targets];
    return (value - centre) / scale;
  });
  return { scalings, observed: new Float32Array(standardised) };
}

function scalingOf(column: Float64Array, domain: Domain): TargetScaling {
  const mean = column.reduce((total, value) => total + value, 0) / column.length;
  if (domain === 'count') return { centre: 0, scale: Math.max(mean, 1 / column.length), noiseFloor: 0 };
  const variance = column.reduce((total, value) => total + (value - mean) ** 2, 0) / column.length;
  const scale = Math.sqrt(variance) || 1;
  const spacing = domain === 'real' && column.every(Number.isInteger) ? 1 : 0;
  return { centre: mean, scale, noiseFloor: Math.max(LEAST_NOISE, (LATTICE_NOISE * spacing) / scale) };
}
