/** Training in which the particles step, and now and then a review looks at them all together. */
import { type Arrays, mapArrays, nest, unnest } from '../../../shared/arrays.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { mean } from '../../numeric/statistics.ts';
import { type Block, cutEvenly } from '../../particles/blocks.ts';
import type { Pace } from '../../particles/pace.ts';
import type { ParticleSet } from '../../particles/particle-set.ts';
import type { Placement } from '../../particles/placement.ts';
import type { Division, Iteration, Part, Stepped } from '../contract.ts';

export type Verdict = Omit<Stepped<Arrays>, 'state'>;

export interface Course<Own extends Arrays, State extends Own> {
  placement: Placement;
  pace: Pace;
  /** Whether `advance` moves each particle without regard to the others, so that workers can take them apart. */
  isIndependent: boolean;
  init(random: Random): State;
  /** The arrays that the particles hold, each [particles, ...]. Only reviews use the rest of the state. */
  own(state: State): Own;
  /** Makes step `index` in place, and returns its mean loss. */
  advance(particles: ParticleSet<Own>, index: number): Promise<number>;
  /** All that a review sees of the particles. */
  shown(own: Own): Float32Array;
  isReviewed(index: number): boolean;
  review(state: State, shown: Float32Array, index: number): Verdict | Promise<Verdict>;
  /** False if the review of step `index` is sure not to end the course, whatever the reviews before it find. */
  mayEndAt?(state: State, index: number): boolean;
}

/** The float32 values that workers keep for reviews to come, all together, before they hand them in. */
const MOST_KEPT = 2 ** 25;

export function iterationOf<Own extends Arrays, State extends Own>(course: Course<Own, State>): Iteration<State> {
  const { placement, pace } = course;
  return {
    steps: pace.steps,
    updatesPerStep: pace.updatesPerStep,
    init: course.init,
    async step(state, index): Promise<Stepped<State>> {
      const own = course.own(state);
      const loss = await course.advance(placement.create(own), index);
      if (!course.isReviewed(index)) return { state, metrics: { loss } };
      const { metrics, converged } = await course.review(state, course.shown(own), index);
      return { state, metrics: { loss, ...metrics }, converged };
    },
    divide: (state, index, workers) =>
      course.isIndependent && placement.blocks.length > 1 ? divide(course, state, index, workers) : undefined,
  };
}

/**
 * Each part takes whole blocks as far as the course is sure to go, and keeps what the reviews on the way would see.
 * The reviews are then held in order. So the result is that of one worker, and no step is made in vain.
 */
function divide<Own extends Arrays, State extends Own>(
  course: Course<Own, State>,
  state: State,
  first: number,
  workers: number,
): Division<State> {
  const { blocks } = course.placement;
  const own = course.own(state);
  const { end, reviews } = planRound(course, state, first);
  const shares = cutEvenly({ first: 0, size: blocks.length }, Math.min(workers, blocks.length));
  return {
    steps: end - first,
    parts: shares.map((share) => partOf(course, own, blocks.slice(share.first, share.first + share.size), reviews)),
    async join(results): Promise<Stepped<State>> {
      const whole = (name: string): Float32Array => concatenate(results.map((part) => part[name] as Float32Array));
      for (const [name, values] of Object.entries(own)) values.set(whole(`own/${name}`));
      let verdict: Verdict = { metrics: {} };
      for (const index of reviews) {
        verdict = await course.review(state, whole(`shown/${index}`), index);
        if (!Object.values(verdict.metrics).every(Number.isFinite)) break;
      }
      return { state, metrics: { loss: mean(whole('loss')), ...verdict.metrics }, converged: verdict.converged };
    },
  };
}

/** The step before which the parts stop, and those on the way that are reviewed. */
function planRound<Own extends Arrays, State extends Own>(
  course: Course<Own, State>,
  state: State,
  first: number,
): { end: number; reviews: number[] } {
  const mostReviews = MOST_KEPT / course.shown(course.own(state)).length;
  const reviews: number[] = [];
  for (let index = first; index < course.pace.steps; index++) {
    if (!course.isReviewed(index)) continue;
    reviews.push(index);
    if (course.mayEndAt?.(state, index) || reviews.length + 1 > mostReviews) return { end: index + 1, reviews };
  }
  return { end: course.pace.steps, reviews };
}

function partOf<Own extends Arrays, State extends Own>(
  course: Course<Own, State>,
  all: Own,
  blocks: Block[],
  reviews: number[],
): Part {
  const { placement } = course;
  const rows = { first: blocks[0].first, size: blocks.reduce((count, { size }) => count + size, 0) };
  const held = mapArrays(all, (values) => placement.part(values, rows));
  return {
    init: () => nest('own', held),
    async step(state, index): Promise<Stepped<Arrays>> {
      const own = unnest('own', state) as Own;
      const loss = await course.advance(placement.createPart(own, blocks), index);
      if (reviews.includes(index)) state[`shown/${index}`] = course.shown(own).slice();
      return { state: { ...state, loss: Float32Array.of(loss) }, metrics: { loss } };
    },
  };
}
