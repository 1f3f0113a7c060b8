import { type AdamState, startAdam } from '../../particles/adam.ts';
import { compileHeldOutScorer } from '../../particles/held-out.ts';
import { isMilestone, type Pace } from '../../particles/pace.ts';
import { initialParticles } from '../../particles/particle-set.ts';
import type { Driver, Metrics } from '../contract.ts';
import { type SetUp, trialsOf } from './set-up.ts';

/** How often the particles are scored on their held-out rows. */
export const CHECKS = 30;

/** Far beyond any weight of a network on standardised data. */
const RUNAWAY_WEIGHT = 1e4;

/** Makes the updates from `first` on, in place, and returns their mean loss. */
export type Advance = (state: AdamState<Float32Array>, first: number) => Promise<number>;

export interface Trained {
  /** [particles, weights] */
  weights: Float32Array;
  spread: number[];
}

type State = AdamState<Float32Array> & { bestWeights: Float32Array; bestLoss: Float64Array; bestSpread: Float64Array };

/**
 * Trains the particles and keeps them as they were when they did best on their held-out rows. They all stop at one
 * step: a choice for each would fit the noise of its small fold, and flatter the answers for that fold.
 */
export async function trainWithEarlyStopping(
  setUp: SetUp,
  pace: Pace,
  advance: Advance,
  driver: Driver,
): Promise<Trained> {
  const { model, examples, particles, particlesPerFold } = setUp;
  const scorer = await compileHeldOutScorer(particles.device, model, examples, particlesPerFold);

  async function keepIfBest(state: State): Promise<Metrics> {
    const { loss, spread } = await scorer.score(trialsOf(setUp, state.weights));
    if (loss < state.bestLoss[0]) {
      state.bestWeights.set(state.weights);
      state.bestLoss[0] = loss;
      state.bestSpread.set(spread);
    }
    return { heldOutLoss: loss };
  }

  try {
    const { bestWeights, bestSpread } = await driver.run<State>({
      steps: pace.steps,
      updatesPerStep: pace.updatesPerStep,
      init(random) {
        const weights = initialParticles(model.architecture, particles.count, random);
        return {
          ...startAdam(weights),
          bestWeights: weights.slice(),
          bestLoss: Float64Array.of(Number.POSITIVE_INFINITY),
          bestSpread: new Float64Array(model.head.targets),
        };
      },
      async step(state, index) {
        const loss = lossUnlessRunaway(await advance(state, index * pace.updatesPerStep), state.weights);
        return { state, metrics: { loss, ...(isMilestone(index, pace.steps, CHECKS) && (await keepIfBest(state))) } };
      },
    });
    return { weights: bestWeights, spread: [...bestSpread] };
  } finally {
    await scorer.dispose();
  }
}

/** Adam's steps are bounded, so weights can run away while the loss stays finite. That too is divergence. */
export function lossUnlessRunaway(loss: number, weights: Float32Array): number {
  return weights.every((weight) => Math.abs(weight) < RUNAWAY_WEIGHT) ? loss : Number.POSITIVE_INFINITY;
}
