/** A model that a Stan program describes. */
import { CredenceError } from '../../../shared/errors.ts';
import { multiplyTransposed, rowOf } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import type { RowProgram } from '../../stan/rows.ts';
import { type Frame, roundFrame } from '../sampling/frame/frame.ts';
import { logTotalWeight } from '../sampling/weights.ts';
import type { BatchLoss, RowModel } from './contract.ts';
import type { RowLoss } from './row-loss.ts';

const FEWEST_SIMULATIONS = 64;
const ROWS_FOR_A_SIMULATION = 4;
const STARTS = 100;

/** @param values [rows, cells] */
export function programRows(program: RowProgram, values: Float64Array): RowModel {
  const width = program.bounds.length;
  const rows = values.length / width;
  const rowAt = (row: number): Float64Array => rowOf(values, width, row);
  return {
    rows,
    operations: 2 * program.model.operations + 100,
    prior: program.prior,
    start: (random) => usableStart(program, random),
    logDensities: (position, some) => Float64Array.from(some, (row) => program.logLikelihood(position, rowAt(row))),
    lossOn(some, loss, near, random): BatchLoss {
      const batch = Array.from(some, rowAt);
      const logIntegral = loss.type === 'nll' ? () => 0 : simulatedIntegral(program, batch, loss.power, near, random);
      return batchLoss(program, batch, loss, logIntegral);
    },
    explain(position): string | undefined {
      for (let row = 0; row < rows; row++) {
        if (program.logLikelihood(position, rowAt(row)) === -Infinity) return program.explain(position, rowAt(row));
      }
      return program.model.explain(position);
    },
  };
}

/** The origin, or else a random position, at which a typical row has a density. */
export function usableStart({ model }: RowProgram, random: Random): Frame {
  const origin = new Float64Array(model.dimension);
  for (let tries = 0; tries < STARTS; tries++) {
    const position = origin.map(() => (tries / 10) * (2 * random.uniform() - 1));
    if (Number.isFinite(model.logDensity(position))) return roundFrame(position, 1);
  }
  throw new CredenceError(
    'invalid-data',
    `None of ${STARTS} starting points gives a typical row a density. ${model.explain(origin) ?? ''} ` +
      'Declare each parameter with the bounds that its distributions need.',
  );
}

function batchLoss(program: RowProgram, batch: Float64Array[], loss: RowLoss, logIntegralAt: BatchLoss): BatchLoss {
  const [ofRow, ofIntegral] = [0, 1].map(() => new Float64Array(program.model.dimension));
  const wanted = { position: ofRow };
  return (position, gradient) => {
    const logIntegral = logIntegralAt(position, gradient && ofIntegral);
    let [total, byLogIntegral] = [0, 0];
    gradient?.fill(0);
    for (const row of batch) {
      total += loss.of(program.logLikelihood(position, row, gradient && wanted), logIntegral);
      byLogIntegral += loss.byLogIntegral;
      if (!gradient || loss.byLogDensity === 0) continue;
      for (let axis = 0; axis < gradient.length; axis++) gradient[axis] += loss.byLogDensity * ofRow[axis];
    }
    gradient?.set(gradient.map((slope, axis) => slope + byLogIntegral * ofIntegral[axis]));
    return total;
  };
}

/**
 * log ∫ p^power, which is log E p^(power - 1), as a mean over the batch's features. Rows are simulated once, at `near`, and
 * reweighted for each position. Dividing by the weights' sum cancels most of the noise in the gradient.
 */
function simulatedIntegral(
  program: RowProgram,
  batch: Float64Array[],
  power: number,
  near: Float64Array,
  random: Random,
): BatchLoss {
  const count = Math.max(FEWEST_SIMULATIONS, Math.ceil(batch.length / ROWS_FOR_A_SIMULATION));
  const drawn = Array.from({ length: count }, () => program.simulate(near, batch[random.integer(batch.length)], random))
    .flatMap((row) => (row ? [{ row, logProposal: program.logLikelihood(near, row) }] : []))
    .filter(({ logProposal }) => Number.isFinite(logProposal));
  if (drawn.length < count / 2) {
    throw new CredenceError(
      'invalid-data',
      'Most rows that "generated quantities" draws are rejected, or are impossible under "model". Make the two agree.',
    );
  }
  const slopes = new Float64Array(drawn.length * near.length);
  const wanted = drawn.map((_, index) => ({ position: rowOf(slopes, near.length, index) }));
  const [logWeights, logTerms] = [0, 1].map(() => new Float64Array(drawn.length));
  return (position, gradient) => {
    for (let index = 0; index < drawn.length; index++) {
      const logDensity = program.logLikelihood(position, drawn[index].row, gradient && wanted[index]);
      logWeights[index] = logDensity - drawn[index].logProposal;
      logTerms[index] = power * logDensity - drawn[index].logProposal;
    }
    const [above, below] = [logTotalWeight(logTerms), logTotalWeight(logWeights)];
    const factorOf = (logTerm: number, index: number): number =>
      power * Math.exp(logTerm - above) - Math.exp(logWeights[index] - below);
    gradient?.set(multiplyTransposed(slopes, logTerms.map(factorOf)));
    return above - below;
  };
}
