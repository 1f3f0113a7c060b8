import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device, Tensors } from '../engine/device.ts';
import { logSumExp } from '../engine/functions.ts';
import { tf } from '../engine/tensorflow.ts';
import type { Model } from '../networks/model.ts';
import { clamp } from '../numeric/statistics.ts';
import { BlockProgram } from './block-program.ts';
import { type Examples, gatherRows } from './rows.ts';

/** Weight draws, [draws, weights], and rows that none of them has trained on. */
export interface Trial {
  weights: Float32Array;
  rows: Int32Array;
}

export interface HeldOutScore {
  /** The mean negative log density of a row, at the best spread. */
  loss: number;
  /** For each target, the factor on the distribution's width that suits these rows best. */
  spread: number[];
}

export interface HeldOutScorer {
  /** Scores each trial's equal mixture of draws on its rows, and pools the trials. */
  score(trials: Trial[]): Promise<HeldOutScore>;
  dispose(): Promise<void>;
}

const LOG_SPREAD_STEP = Math.LN2 / 4;
/** Spreads from 0.3 to 8. */
const LOG_SPREADS = Array.from({ length: 20 }, (_, index) => (index - 7) * LOG_SPREAD_STEP);
/** A prior that keeps the spread near 1 when there are only a few rows to go by. */
const LOG_SPREAD_STD = 0.7;
/** Beyond this a row's loss grows only as its logarithm, so that no one row chooses the step or the spread. */
const LARGEST_FULL_LOSS = 25;
/** A tile has fewer rows for many draws, so that its memory does not grow with them. */
const TILE = { leastRows: 16, mostRows: 128, answers: 2 ** 14 };
/** More would cost time and change no choice. */
const MOST_ROWS = 8192;

/**
 * Networks grow overconfident while their means are still improving. Scoring them at the best of a range of spreads
 * tells the two apart, and finds the correction.
 */
export function compileHeldOutScorer(device: Device, model: Model, examples: Examples, draws: number): HeldOutScorer {
  const { width, weightCount } = model.architecture;
  const { targets } = model.head;
  const tileRows = clamp(Math.floor(TILE.answers / draws), TILE.leastRows, TILE.mostRows);
  // Compiled when first run, which in the parts of a flow is never.
  const program = new BlockProgram(
    (inputs) => ({ losses: lossesBySpread(model, inputs) }),
    () => ({
      weights: [draws, weightCount],
      inputs: [1, tileRows, width],
      observed: [1, tileRows, targets],
      isUsed: [tileRows],
    }),
  );

  async function scoreTile(weights: Float32Array, rows: Int32Array): Promise<Float32Array> {
    const padded = new Int32Array(tileRows).fill(rows[0]);
    padded.set(rows);
    const { losses } = await (await program.on(device, draws)).run({
      weights,
      inputs: gatherRows(examples.inputs, width, padded, new Float32Array(tileRows * width)),
      observed: gatherRows(examples.observed, targets, padded, new Float32Array(tileRows * targets)),
      isUsed: new Float32Array(tileRows).fill(1, 0, rows.length),
    });
    return losses;
  }

  return {
    async score(trials): Promise<HeldOutScore> {
      const totals = new Float64Array(targets * LOG_SPREADS.length);
      let count = 0;
      for (const { weights, rows } of trials) {
        const used = rows.subarray(0, Math.ceil(MOST_ROWS / trials.length));
        for (let start = 0; start < used.length; start += tileRows) {
          const losses = await scoreTile(weights, used.subarray(start, start + tileRows));
          for (const [index, loss] of losses.entries()) totals[index] += loss;
        }
        count += used.length;
      }
      const best = Array.from({ length: targets }, (_, target) =>
        bestSpread(totals.subarray(target * LOG_SPREADS.length)),
      );
      return { loss: best.reduce((sum, { loss }) => sum + loss, 0) / count, spread: best.map(({ spread }) => spread) };
    },
    dispose: () => program.dispose(),
  };
}

/** [targets, spreads]: the negative log density of the draws' mixture, summed over the rows in use. */
function lossesBySpread({ architecture, head }: Model, { weights, inputs, observed, isUsed }: Tensors): Tensor {
  const outputs = architecture.forward(weights, inputs);
  const logDensities = LOG_SPREADS.map((logSpread) =>
    head.distribution(outputs, new Array(head.targets).fill(Math.exp(logSpread))).logDensity(observed),
  );
  const losses = tf.sub(Math.log(weights.shape[0]), logSumExp(tf.stack(logDensities, 2), 0));
  const excess = tf.relu(tf.sub(losses, LARGEST_FULL_LOSS));
  const tempered = tf.add(tf.minimum(losses, LARGEST_FULL_LOSS), tf.log(tf.add(excess, 1)));
  return tf.sum(tf.mul(tempered, isUsed), [0, 3]);
}

/** The minimum of the parabola through the best point of the grid and its neighbours. */
function bestSpread(totals: Float64Array): { loss: number; spread: number } {
  const losses = LOG_SPREADS.map((logSpread, index) => totals[index] + (logSpread / LOG_SPREAD_STD) ** 2 / 2);
  const loss = Math.min(...losses);
  const index = losses.indexOf(loss);
  if (index === -1) return { loss, spread: 1 };
  const slope = (losses[index + 1] - losses[index - 1]) / 2;
  const curvature = losses[index + 1] - 2 * loss + losses[index - 1];
  // At either end of the grid the curvature is not a number.
  if (!(curvature > 0 && Number.isFinite(curvature))) return { loss, spread: Math.exp(LOG_SPREADS[index]) };
  const shift = -slope / curvature;
  return { loss: loss + (slope * shift) / 2, spread: Math.exp(LOG_SPREADS[index] + shift * LOG_SPREAD_STEP) };
}
