/** Whether chains over a network's weights can be trusted. */
import type { ChainReport } from '../../../shared/contracts/methods/full-batch.ts';
import type { Device } from '../../engine/device.ts';
import { convergence } from '../../numeric/convergence.ts';
import { takeColumn, takeRows } from '../../numeric/rows.ts';
import { mean, sum } from '../../numeric/statistics.ts';
import type { ChainRun, ChainState } from '../markov/contract.ts';
import type { SingleNetwork } from '../variational/network.ts';
import { dimensionOf, rowLogLikelihoods } from './density.ts';

const MOST_JUDGED_WEIGHTS = 200;
const JUDGED_ROWS = 20;
const DRAWS_IN_A_CALL = 32;
const LARGEST_GOOD_RHAT = 1.05;
const LEAST_GOOD_SIZE = 100;

/** Up to `most` of the numbers below `count`, evenly spaced. */
export function spreadOver(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, index) => Math.floor(((index + 0.5) * count) / length));
}

export async function review(
  network: SingleNetwork,
  { positions, columns, states }: ChainRun<ChainState>,
  device: Device,
): Promise<{ report: ChainReport; warnings: string[] }> {
  const isLinear = network.problem.network?.type === 'linear';
  const quantities = isLinear ? someWeights(network, positions) : await someRowFits(network, positions, device);
  const figures = quantities.map((draws) => convergence(draws, states.length));
  const rhats = figures.map(({ rhat }) => rhat).filter(Number.isFinite);
  const sizes = figures.map(({ bulkSize }) => bulkSize).filter(Number.isFinite);
  const report = {
    draws: columns.lp__.length,
    divergences: sum(columns.divergent__),
    acceptance: mean(columns.accept_stat__),
    leapfrogSteps: mean(columns.n_leapfrog__),
    ...(rhats.length > 0 && sizes.length > 0 && { maxRhat: Math.max(...rhats), minEss: Math.min(...sizes) }),
  };
  return { report, warnings: warningsOf(report, isLinear ? 'a coefficient' : "a row's fit") };
}

export function warningsOf({ draws, divergences, maxRhat, minEss = 0 }: ChainReport, quantity: string): string[] {
  const warnings: string[] = [];
  if (divergences > 0)
    warnings.push(
      `${divergences} of ${draws} draws ended in a divergence, so a region of the posterior may be missed. ` +
        'Raise "options.warmup", or choose a Gaussian "options.prior" of a smaller scale.',
    );
  if (maxRhat === undefined)
    warnings.push('The chains are too short, or moved too little, to be judged. Raise "options.draws".');
  else if (maxRhat > LARGEST_GOOD_RHAT)
    warnings.push(
      `The chains have not mixed: ${quantity} has an R-hat of ${maxRhat.toFixed(2)}, over ${LARGEST_GOOD_RHAT}. ` +
        'The model is then an ensemble of chains, and not the exact posterior. Raise "options.warmup" and "options.draws".',
    );
  else if (minEss < LEAST_GOOD_SIZE)
    warnings.push(
      `The chains gave only ${Math.round(minEss)} effective draws of ${quantity}, under ${LEAST_GOOD_SIZE}. Raise "options.draws".`,
    );
  return warnings;
}

function someWeights(network: SingleNetwork, positions: Float64Array): Float64Array[] {
  const dimension = dimensionOf(network);
  return spreadOver(dimension, MOST_JUDGED_WEIGHTS).map((axis) => takeColumn(positions, dimension, axis));
}

/** Hidden units can swap places, so chains that agree on every answer need not agree on any weight. */
async function someRowFits(network: SingleNetwork, positions: Float64Array, device: Device): Promise<Float64Array[]> {
  const dimension = dimensionOf(network);
  const { rows, inputs, observed } = network.batches.examples;
  const chosen = spreadOver(rows, JUDGED_ROWS);
  const own = (values: Float32Array): Float32Array => takeRows(values, values.length / rows, chosen);
  const examples = { rows: chosen.length, inputs: own(inputs), observed: own(observed) };
  const program = await device.compile(({ position }) => ({ fits: rowLogLikelihoods(network, position, examples) }), {
    position: [DRAWS_IN_A_CALL, dimension],
  });
  try {
    const count = positions.length / dimension;
    const all = new Float64Array(count * chosen.length);
    const position = new Float32Array(DRAWS_IN_A_CALL * dimension);
    for (let first = 0; first < count; first += DRAWS_IN_A_CALL) {
      position.set(positions.subarray(first * dimension, (first + DRAWS_IN_A_CALL) * dimension));
      const { fits } = await program.run({ position });
      all.set(fits.subarray(0, (count - first) * chosen.length), first * chosen.length);
    }
    return chosen.map((_, row) => takeColumn(all, chosen.length, row));
  } finally {
    await program.dispose();
  }
}
