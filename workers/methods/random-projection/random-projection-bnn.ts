/** Liu, "Variational Bayes Deep Neural Network: Theory, Methods and Applications", chapter 4. */
import {
  DEFAULT_LARGEST_DIMENSION,
  DEFAULT_MEMBER_HIDDEN,
  type ProjectionMember,
  type RandomProjectionOptions,
} from '../../../shared/contracts/methods/random-projection.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { clamp, sum } from '../../numeric/statistics.ts';
import type { Method } from '../contract.ts';
import { denseLayers } from '../variational/dense.ts';
import { fitOf, type Learnt } from '../variational/fit.ts';
import { meanFieldSampler } from '../variational/mean-field.ts';
import { type SingleNetwork, setUpNetwork } from '../variational/network.ts';
import {
  allotDraws,
  curveOf,
  dimensionsAround,
  peakOf,
  pooledBound,
  rangeOf,
  searchedDimensions,
  weigh,
} from './averaging.ts';
import { type Member, trainMembers } from './members.ts';
import { absorbProjection, drawProjection } from './projection.ts';

const SEARCH_SHARE = 0.5;

export const randomProjectionBnn: Method<RandomProjectionOptions> = async (problem, options, context) => {
  const { rows, width } = problem.inputs;
  const { steps = defaultSteps(rows), minDimension, maxDimension } = options;
  const whole = setUpNetwork(problem, { ...options, steps }, context, { hidden: DEFAULT_MEMBER_HIDDEN });
  const range = rangeOf(options, width);

  function trainRound(name: string, share: number, updates: number, dimensions: number[]): Promise<Member[]> {
    const driver = context.driver.stage(name, share);
    const random = driver.random('projections');
    const projections = dimensions.map((dimension) => drawProjection(dimension, width, options.signBalance, random));
    return trainMembers({ ...whole, updates }, projections, options, { ...context, driver });
  }

  const widest = clamp(maxDimension ?? DEFAULT_LARGEST_DIMENSION, range.least, range.most);
  const tried = searchedDimensions({ ...range, most: widest }, options.searchDimensions).flatMap((dimension) =>
    new Array<number>(options.searchProjections).fill(dimension),
  );
  const search = weigh(await trainRound('search', SEARCH_SHARE, Math.ceil(steps / 2), tried));
  const curve = curveOf(search);
  const bestDimension = peakOf(curve);

  const near = dimensionsAround(bestDimension, options.neighbourhood, range, options.members);
  const trained = await trainRound('members', 1 - SEARCH_SHARE, steps, near);
  const members = weigh(trained, options.boundPower);
  const effectiveMembers = 1 / sum(members.map(({ weight }) => weight ** 2));

  const fit = await fitOf(whole, pool(whole, trained, members, options.draws), context);
  return {
    ...fit,
    insights: {
      ...fit.insights,
      evidence: { type: 'lower-bound', value: pooledBound(members) },
      projections: { search, curve, bestDimension, members, effectiveMembers },
    },
    warnings: [...whole.warnings, ...rangeWarnings(maxDimension ?? minDimension, width)],
  };
};

/** In hundreds, so that updates can be unrolled. */
function defaultSteps(rows: number): number {
  return 200 * Math.round(clamp(Math.sqrt(rows) / 3, 8, 50));
}

/** A projection and a first layer are both linear, so each member's draws are networks on the table's own inputs. */
function pool(whole: SingleNetwork, trained: Member[], members: ProjectionMember[], draws: number): Learnt {
  const [{ units, inputs }] = denseLayers(whole);
  const samplers = trained.map(meanFieldSampler);
  const owners = allotDraws(
    members.map(({ weight }) => weight),
    draws,
  );
  function draw(random: Random, index: number): Float32Array {
    const owner = owners[index % draws];
    return absorbProjection(samplers[owner].draw(random, index), units, trained[owner].projection, inputs);
  }
  return { sampler: { draw }, draws, noise: concatenate(owners.map((owner) => trained[owner].noise)) };
}

function rangeWarnings(dimension: number, width: number): string[] {
  if (dimension <= width) return [];
  return [
    `The features make ${width} inputs, so no projection has more dimensions, though ${dimension} were asked for.`,
  ];
}
