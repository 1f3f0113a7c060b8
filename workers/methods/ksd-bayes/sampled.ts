/** The posterior of a Stan program, from `nuts`. */
import { KSD_BAYES_DEFAULTS, type KsdBayesOptions } from '../../../shared/contracts/methods/ksd-bayes.ts';
import { CredenceError } from '../../../shared/errors.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import { finish, type Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate, takeRows } from '../../numeric/rows.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import { argMax } from '../../numeric/statistics.ts';
import type { RowProgram } from '../../stan/rows.ts';
import type { Driver } from '../contract.ts';
import { widthsOf } from '../gvi/axes.ts';
import { findMode } from '../gvi/mode.ts';
import { programRows, usableStart } from '../gvi/program-rows.ts';
import { nuts } from '../nuts/nuts.ts';
import type { Draws } from '../sampling/contract.ts';
import { densityIn, type Frame, outOf, roundFrame, standardNormals } from '../sampling/frame/frame.ts';
import { climbFrom } from '../sampling/frame/peaks.ts';
import { repeat } from '../sampling/repeat.ts';
import { CHAINS } from './conjugate.ts';
import { byRow, UNWEIGHTED, WeightedKernel } from './kernel.ts';
import { chooseWeight, matchingWeight } from './loss-weight.ts';
import { type MappedRows, ProgramDiscrepancy } from './program-discrepancy.ts';
import { quadraticOf, smooth } from './quadratic.ts';

const SCOUTED_ROWS = 100;
const RANDOM_STARTS = 2;
const GRADIENTS_IN_A_SEARCH = 100;

/** `points`, [rows, columns], are the rows on an unbounded scale. `growths` are as `byRow` takes them. */
export type ProgramRows = MappedRows & { points: Float64Array; growths: number[] };

export async function fitProgram(
  program: RowProgram,
  rows: ProgramRows,
  options: KsdBayesOptions,
  driver: Driver,
): Promise<Draws & { lossWeight: number }> {
  const { dimension } = program.model;
  const kernel = kernelOf(program, rows, options);
  const discrepancy = new ProgramDiscrepancy(program, rows, kernel);
  const first = discrepancy.posterior(options.lossWeight ?? 1);
  const mode: Frame = await repeat(driver.stage('start', 0.05), {
    updates: 1,
    operations: GRADIENTS_IN_A_SEARCH * first.operations,
    init: () => ({ centre: new Float64Array(0), factor: new Float64Array(0) }),
    *update(_state, _index, random): Work<Record<keyof Frame, Float64Array>> {
      const { centre, factor } = yield* climbFrom(first, yield* scout(program, rows, options, random), random);
      return { centre, factor };
    },
  });
  if (first.logDensity(mode.centre) === -Infinity)
    throw impossible(programRows(program, rows.cells).explain?.(mode.centre));

  let { lossWeight } = options;
  if (lossWeight === undefined) {
    const scores = discrepancy.linearised(mode.centre, widthsOf(mode).conditional);
    const smoothed = await smooth(kernel, scores, driver.stage('weight', 0.05));
    lossWeight = chooseWeight(options, matchingWeight(kernel, scores, smoothed, quadraticOf(scores, smoothed)));
  }

  const density = densityIn(mode, discrepancy.posterior(lossWeight));
  const start = (random: Random): Float64Array => {
    const point = standardNormals(random, dimension);
    return Number.isFinite(density.logDensity(point)) ? point : point.fill(0);
  };
  const { warmup, targetAcceptance, maxDepth } = { ...KSD_BAYES_DEFAULTS, ...options };
  const plan = { chains: CHAINS, draws: Math.ceil(options.draws / CHAINS), thin: 1, metric: 'auto' } as const;
  const draws = await nuts(
    { ...density, start },
    { ...plan, warmup, targetAcceptance, maxDepth },
    { driver: driver.stage('chains', 0.9) },
  );
  const positions = Array.from({ length: plan.chains * plan.draws }, (_, draw) =>
    outOf(mode, rowOf(draws.positions, dimension, draw)),
  );
  return { ...draws, positions: concatenate(positions), lossWeight };
}

function kernelOf({ bounds }: RowProgram, { points, growths }: ProgramRows, options: KsdBayesOptions): WeightedKernel {
  return new WeightedKernel(
    points,
    bounds.length,
    options.weighting === 'robust' ? byRow(growths) : UNWEIGHTED,
    options.bandwidth,
  );
}

/**
 * The best of a few climbs on a few rows. The discrepancy levels off wherever the density is very wide, so one climb starts
 * from the ordinary posterior's mode, which is a good guess if the program happens to be normalised.
 */
function* scout(program: RowProgram, all: ProgramRows, options: KsdBayesOptions, random: Random): Work<Frame> {
  const columns = program.bounds.length;
  const count = all.points.length / columns;
  const chosen = drawSubset(random, count, SCOUTED_ROWS);
  const take = (values: Float64Array): Float64Array => takeRows(values, columns, chosen);
  const rows = {
    growths: all.growths,
    points: take(all.points),
    cells: take(all.cells),
    stretches: take(all.stretches),
    bends: take(all.bends),
  };
  const density = new ProgramDiscrepancy(program, rows, kernelOf(program, rows, options)).posterior(
    count / chosen.length,
  );

  const usual = chosen
    .map((_, row) => row)
    .filter((row) => rowOf(rows.points, columns, row).every((value) => Math.abs(value) < 5));
  const model = programRows(program, rows.cells);
  const origin = usableStart(program, random);
  const starts = [
    origin.centre,
    finish(findMode({ model, choice: { type: 'nll', power: 1 }, priorWeight: 1, rows: usual }, random)).centre,
    ...Array.from({ length: RANDOM_STARTS }, () => outOf(origin, standardNormals(random, density.dimension))),
  ];
  const peaks = [origin];
  for (const start of starts) peaks.push(yield* climbFrom(density, roundFrame(start, 1), random));
  return peaks[argMax(peaks.map(({ centre }) => density.logDensity(centre)))];
}

function impossible(reason = 'Its slope is not finite.'): CredenceError {
  return new CredenceError(
    'invalid-data',
    `The program gives some row no density. ${reason} Declare each variable of the row with the bounds of its distribution.`,
  );
}
