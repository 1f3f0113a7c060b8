import { concatenate } from '../../numeric/rows.ts';
import { drawParameters, inTiles, type Parameters } from '../../particles/prediction.ts';
import { gatherRows } from '../../particles/rows.ts';
import type { Fit } from '../contract.ts';
import type { Trained } from './early-stopping.ts';
import { type SetUp, trialsOf } from './set-up.ts';
import { weightDraws } from './weight-draws.ts';

const TILE_ROWS = 128;
/** A larger table is validated on a random sample of this many rows. */
const MOST_ROWS = 100_000;

/** Each fold's answers from the particles that left it out. Nothing unless every fold was left out by some. */
export async function answerOutOfFold(setUp: SetUp, { weights, spread }: Trained): Promise<Fit['outOfFold']> {
  const { model, examples, device, folds } = setUp;
  const { width, weightCount } = model.architecture;
  const trials = trialsOf(setUp, weights);
  if (trials.length < folds.count) return undefined;
  const draws = trials[0].weights.length / weightCount;
  const program = await device.compile((tile) => drawParameters(model, tile.weights, tile.inputs, spread), {
    weights: [draws, weightCount],
    inputs: [1, TILE_ROWS, width],
  });
  try {
    const share = Math.min(1, MOST_ROWS / examples.rows);
    const samples = trials.map(({ rows }) => rows.subarray(0, Math.ceil(share * rows.length)));
    const answers: Parameters[] = [];
    for (const [fold, rows] of samples.entries()) {
      const values = gatherRows(examples.inputs, width, rows, new Float32Array(rows.length * width));
      answers.push(
        await inTiles(values, width, TILE_ROWS, (inputs) => program.run({ weights: trials[fold].weights, inputs })),
      );
    }
    const rows = concatenate(samples);
    const parameters = Object.keys(answers[0]).map((name) => [
      name,
      concatenate(answers.map((answer) => answer[name])),
    ]);
    return { rows, mixture: model.head.mixture(Object.fromEntries(parameters), rows.length, draws) };
  } finally {
    await program.dispose();
  }
}

/** The same particles, as a posterior for each fold. */
export function heldOutFolds(setUp: SetUp, { weights, spread }: Trained): Fit['folds'] {
  const trials = trialsOf(setUp, weights);
  if (trials.length < setUp.folds.count) return undefined;
  return trials.map((trial) => ({
    rows: trial.rows,
    posterior: () => weightDraws(setUp.model, trial.weights, spread),
  }));
}
