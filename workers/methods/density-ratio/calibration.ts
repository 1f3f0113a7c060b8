/** Judging and rescaling a network's log ratios by rows that it has not seen. */
import { log1pExp, sigmoid } from '../../numeric/logarithms.ts';
import { type Evaluated, finish, minimise, type Work } from '../../numeric/minimise.ts';
import { concatenate } from '../../numeric/rows.ts';
import { countBelow, mean, variance } from '../../numeric/statistics.ts';

/** Of the distribution above the line, and of the one below it. */
export type Sides<Value> = [q: Value, p: Value];

/** The log ratio is `slope` times the network's output, plus `offset`. */
export interface Calibration {
  slope: number;
  offset: number;
}

/** The `gan` loss of an estimator that cannot tell the sides apart. */
export const CHANCE_LOSS = Math.log(4);
export const NO_DIFFERENCE: Calibration = { slope: 0, offset: 0 };

export function bothSides<From, To>([q, p]: Sides<From>, change: (side: From) => To): Sides<To> {
  return [change(q), change(p)];
}

/**
 * Platt's scaling, with each side given equal weight. A network that was stopped early is too flat, and one that has begun to
 * learn its rows by heart is too steep. Labels are softened by one row, so that sides with no overlap get a finite slope.
 */
export function calibrate(outputs: Sides<Float32Array>): Calibration {
  const all = concatenate(outputs);
  const [centre, spread] = [mean(all), Math.sqrt(variance(all))];
  if (!(spread > 0)) return NO_DIFFERENCE;
  const doubt = 1 / (Math.max(outputs[0].length, outputs[1].length) + 2);

  function* objective([slope, offset]: Float64Array): Work<Evaluated> {
    const gradient = new Float64Array(2);
    let value = 0;
    for (const [side, label] of [1 - doubt, doubt].entries()) {
      const rows = outputs[side].length;
      for (const output of outputs[side]) {
        const standard = (output - centre) / spread;
        const logit = slope * standard + offset;
        const error = (sigmoid(logit) - label) / rows;
        value += (log1pExp(logit) - label * logit) / rows;
        gradient[0] += error * standard;
        gradient[1] += error;
      }
      yield rows;
    }
    return { value, gradient };
  }

  const [slope, offset] = finish(minimise(objective, Float64Array.of(spread, 0), { evaluations: 40, tolerance: 1e-7 }));
  return slope > 0 ? { slope: slope / spread, offset: offset - (slope * centre) / spread } : NO_DIFFERENCE;
}

export function calibrated(outputs: Float32Array, { slope, offset }: Calibration): Float64Array {
  return Float64Array.from(outputs, (output) => slope * output + offset);
}

export function ganLoss([atQ, atP]: Sides<Float64Array>): number {
  return mean(atQ.map((logRatio) => log1pExp(-logRatio))) + mean(atP.map(log1pExp));
}

/** How often a row of q has a higher ratio than a row of p. A tie counts as half. */
export function areaUnderCurve([atQ, atP]: Sides<Float64Array>): number {
  const rising = atP.slice().sort();
  const negated = atP.map((value) => -value).sort();
  return 0.5 + mean(atQ.map((value) => countBelow(rising, value) - countBelow(negated, -value))) / (2 * atP.length);
}
