/**
 * Maddox et al., "A Simple Baseline for Bayesian Uncertainty in Deep Learning", and for several networks Wilson and
 * Izmailov, "Bayesian Deep Learning and a Probabilistic Perspective of Generalization".
 */

import type { MultiSwagOptions, SwagOptions } from '../../../shared/contracts/methods/particles.ts';
import type { Random } from '../../numeric/random.ts';
import { type AdamState, startAdam } from '../../particles/adam.ts';
import { compileHeldOutScorer } from '../../particles/held-out.ts';
import { isMilestone } from '../../particles/pace.ts';
import { withStatistics } from '../../particles/statistics.ts';
import type { Driver, Method } from '../contract.ts';
import { iterationOf, type Verdict } from './course.ts';
import { defaultCollectionRate } from './defaults.ts';
import { type BestStep, lossUnlessRunaway } from './early-stopping.ts';
import { ensembleFit, type Schedule, trainMembers, withDescent } from './members.ts';
import { layerWidths } from './network-settings.ts';
import { type SetUp, setUp, trialsOf } from './set-up.ts';
import { collectIterate, drawWeights, emptyMoments, type SwagMoments } from './swag-moments.ts';

const LEAST_COLLECTION_STEPS = 100;
const LEAST_ITERATES = 30;
const TRAINING_SHARE = 0.75;
/** So many that batches taken from them at random are as good as independent. */
const BATCHES_TO_DRAW_FROM = 2 ** 24;

export const multiSwag: Method<MultiSwagOptions> = async (problem, options, context) => {
  const { driver } = context;
  const ensemble = setUp(problem, options, 'own-fold', context);
  const trained = await trainMembers(ensemble, driver.stage('train', TRAINING_SHARE));
  const moments = await collect(ensemble, trained, options, driver.stage('collect', 1 - TRAINING_SHARE));
  const drawn = drawFromEach(ensemble, moments, options.draws, driver.random('draws'));
  const weights = await withStatistics(ensemble, drawn);
  return ensembleFit(ensemble, { weights, spread: await spreadOfDraws(ensemble, weights, options.draws) });
};

export const swag: Method<SwagOptions> = (problem, options, context) =>
  multiSwag(problem, { ...options, particles: 1 }, context);

/** Keeps stepping at a constant rate, and takes the moments of iterates at even intervals. */
function collect(ensemble: SetUp, trained: BestStep, options: SwagOptions, driver: Driver): Promise<SwagMoments> {
  const start = trained.weights;
  const iterates = Math.max(options.rank, LEAST_ITERATES);
  const schedule: Schedule = {
    // Going on for much longer would overfit where training had stopped early.
    updates: options.collectionSteps ?? Math.max(LEAST_COLLECTION_STEPS, Math.round(trained.updates / 3)),
    leastSteps: iterates,
    learningRate: () =>
      options.collectionLearningRate ??
      defaultCollectionRate(
        ensemble.examples.rows,
        ensemble.batches.size,
        layerWidths(ensemble.model.settings.network),
      ),

    optimizer: 'adam',
    // The noise of batches taken in order cancels over each epoch, which would leave the iterates almost still.
    batchOf: (update) => driver.random(`batch ${update}`).integer(BATCHES_TO_DRAW_FROM),
  };
  return withDescent(ensemble, schedule, ({ pace, isIndependent, advance }) =>
    driver.run(
      iterationOf<AdamState<Float32Array>, AdamState<Float32Array> & SwagMoments>({
        placement: ensemble.placement,
        pace,
        isIndependent,
        init: () => ({ ...startAdam(start.slice()), ...emptyMoments(start.length, options.rank) }),
        own: ({ weights, gradientSum, squareSum }) => ({ weights, gradientSum, squareSum }),
        advance: async (particles, index) =>
          lossUnlessRunaway(await advance(particles, index * pace.updatesPerStep), particles.state.weights),
        shown: ({ weights }) => weights,
        isReviewed: (index) => isMilestone(index, pace.steps, iterates),
        review(moments, weights, index): Verdict {
          collectIterate(moments, weights, Math.floor((index * iterates) / pace.steps));
          return { metrics: {} };
        },
      }),
    ),
  );
}

/** [particles, draws, weights] */
function drawFromEach({ model, placement }: SetUp, moments: SwagMoments, draws: number, random: Random): Float32Array {
  const { weightCount } = model.architecture;
  const weights = new Float32Array(placement.count * draws * weightCount);
  for (let draw = 0; draw < placement.count * draws; draw++) {
    const first = Math.floor(draw / draws) * weightCount;
    drawWeights(moments, first, weights.subarray(draw * weightCount, (draw + 1) * weightCount), random);
  }
  return weights;
}

async function spreadOfDraws(ensemble: SetUp, weights: Float32Array, draws: number): Promise<number[]> {
  const { device, model, examples, particlesPerFold } = ensemble;
  const scorer = compileHeldOutScorer(device, model, examples, particlesPerFold * draws);
  try {
    return (await scorer.score(trialsOf(ensemble, weights))).spread;
  } finally {
    await scorer.dispose();
  }
}
