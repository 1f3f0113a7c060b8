/** The noise of a regression as a few numbers that all rows share: every field of the likelihood but its location. */
import { CredenceError } from '../../../shared/errors.ts';
import { LIKELIHOODS } from '../../networks/likelihoods.ts';
import type { Model, ModelSettings } from '../../networks/model.ts';
import type { TargetScaling } from '../../networks/target-scaling.ts';

export interface SharedNoise {
  /** 0 for classes and Poisson counts. */
  count: number;
  isLearnt: boolean;
  /** [fields, targets], as free outputs. With a count of 0 it holds one unused number, as no tensor may be empty. */
  start: Float32Array;
  /** [targets]: the scale of the noise for the scaled targets. Empty for classes and counts. */
  scales(noise: ArrayLike<number>): number[];
  /** The inverse of `scales`, for a Gaussian. A scale below a target's floor gives the floor. */
  withScales(scales: ArrayLike<number>): Float32Array;
}

/** Of the target's spread. A start much lower would leave a robust loss with no row to learn from. */
const FIRST_SCALE = 0.5;
/** Shares of the target's spread, beyond which float32 cannot hold the gradients. */
const FIXED_SCALES = { least: 1e-6, most: 1e6 };
const LEAST_ABOVE_FLOOR = 1e-9;

/** @param perRow a model whose network gives the noise of each row */
export function shareNoise(perRow: Model, noiseStd?: number): { settings: ModelSettings; noise: SharedNoise } {
  const { network, head } = perRow.settings;
  if (head.task === 'classification') return { settings: perRow.settings, noise: noiseOf(0, [], false) };
  const { fields, view } = LIKELIHOODS[head.likelihood];
  const isFixed = noiseStd !== undefined;
  const scalings = isFixed ? head.scalings.map((scaling) => ({ ...scaling, noiseFloor: 0 })) : head.scalings;
  const count = (fields - 1) * scalings.length;
  const noise = noiseOf(count, view === 'count' ? [] : scalings, count > 0 && !isFixed);
  if (isFixed) noise.start.set(noise.withScales(scalings.map((scaling) => fixedScale(noiseStd, scaling))));
  else noise.start.fill(inverseSoftplus(FIRST_SCALE), 0, scalings.length);
  return { settings: { network: { ...network, shared: count }, head: { ...head, scalings } }, noise };
}

function noiseOf(count: number, scalings: TargetScaling[], isLearnt: boolean): SharedNoise {
  return {
    count,
    isLearnt,
    start: new Float32Array(Math.max(1, count)),
    scales: (noise) => scalings.map(({ noiseFloor }, target) => softplus(noise[target]) + noiseFloor),
    withScales: (scales) =>
      Float32Array.from(scalings, ({ noiseFloor }, target) =>
        inverseSoftplus(Math.max(scales[target] - noiseFloor, LEAST_ABOVE_FLOOR)),
      ),
  };
}

export function fixedScale(noiseStd: number, { scale }: TargetScaling): number {
  const [least, most] = [FIXED_SCALES.least * scale, FIXED_SCALES.most * scale];
  if (noiseStd >= least && noiseStd <= most) return noiseStd / scale;
  throw new CredenceError(
    'invalid-data',
    `"options.noiseStd" is ${noiseStd}, and the target's own standard deviation is ${scale.toPrecision(3)}. ` +
      `Give one from ${least.toPrecision(3)} to ${most.toPrecision(3)}, or leave it out.`,
  );
}

const softplus = (x: number): number => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
const inverseSoftplus = (y: number): number => y + Math.log(-Math.expm1(-y));
