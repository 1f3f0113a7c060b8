/** Where KSD-EM starts, and with how many components: EM by score matching, whose rounds cost far less. */
import { dot } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { drawIndex } from '../../numeric/sampling.ts';
import { argMax, sum } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import { type Design, designOf, matchScores } from './estimator.ts';
import { undetermined } from './fit-law.ts';
import { type Cloud, effectiveCount, pointsOf } from './group.ts';
import { toShares } from './laws.ts';
import { logJointsOf, type Packed, unpack } from './mixture.ts';

interface Candidate {
  packed: Packed;
  /** The log likelihood less Schwarz's penalty. */
  score: number;
}

export const MOST_CHOSEN = 8;
const RESTARTS = 4;
const MOST_ROUNDS = 30;
/** In the log likelihood of all the points. */
const NEGLIGIBLE_GAIN = 0.2;

/** @param components when absent, the number rises until two more have not lowered the BIC */
export async function startMixture(cloud: Cloud, components: number | undefined, driver: Driver): Promise<Packed> {
  const design = designOf(cloud);
  const countAt = (index: number): number => components ?? 1 + Math.floor(index / RESTARTS);
  const { packed } = await driver.run({
    steps: RESTARTS * (components ? 1 : MOST_CHOSEN),
    init: () => ({ packed: new Float64Array() as Packed, score: Float64Array.of(-Number.MAX_VALUE) }),
    step(best, index, random) {
      const isRepeat = countAt(index) === 1 && index > 0;
      const found = isRepeat ? undefined : refine(cloud, design, seedMemberships(cloud, countAt(index), random));
      const state = found && found.score > best.score[0] ? { ...found, score: Float64Array.of(found.score) } : best;
      const chosen = state.packed.length / (design.parameters + 1);
      return { state, metrics: {}, converged: !components && countAt(index + 1) > chosen + 2 };
    },
  });
  if (packed.length === 0) throw undetermined();
  return packed;
}

/** Each point joins the nearest of some seeds, which are drawn as in k-means++. [points][count] */
function seedMemberships(cloud: Cloud, count: number, random: Random): Float64Array[] {
  const points = pointsOf(cloud);
  const seeds = [points[drawIndex(random, cloud.weights)]];
  const overlaps = (row: number): number[] => seeds.map((seed) => dot(seed, points[row]));
  while (seeds.length < count) {
    const odds = cloud.weights.map((weight, row) => weight * Math.max(1e-14, cloud.size - Math.max(...overlaps(row))));
    const total = sum(odds);
    seeds.push(
      points[
        drawIndex(
          random,
          odds.map((own) => own / total),
        )
      ],
    );
  }
  return points.map((_, row) => new Float64Array(count).with(argMax(overlaps(row)), 1));
}

/** Undefined if a component shrinks onto too few points. */
function refine(cloud: Cloud, design: Design, seeded: Float64Array[]): Candidate | undefined {
  const points = pointsOf(cloud);
  const rows = effectiveCount(cloud.weights);
  let memberships = seeded;
  for (let round = 1, last = Number.NEGATIVE_INFINITY; ; round++) {
    const parts: Float64Array[] = [];
    for (const component of seeded[0].keys()) {
      const masses = cloud.weights.map((weight, row) => weight * memberships[row][component]);
      const share = sum(masses);
      if (seeded[0].length > 1 && share * rows < design.parameters + 3) return undefined;
      const coefficients = matchScores({ ...cloud, weights: masses.map((mass) => mass / share) }, design);
      if (!coefficients) return undefined;
      parts.push(Float64Array.of(...coefficients, share));
    }
    const packed = concatenate(parts);
    memberships = points.map(logJointsOf(unpack(packed, cloud.size), cloud.size));
    const score = rows * dot(cloud.weights, memberships.map(toShares)) - (packed.length * Math.log(rows)) / 2;
    if (round === MOST_ROUNDS || score - last < NEGLIGIBLE_GAIN) return { packed, score };
    last = score;
  }
}
