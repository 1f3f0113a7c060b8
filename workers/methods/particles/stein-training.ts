/** Networks that share one posterior and move by a Stein rule: what `svgd` and its variants have in common. */
import type { SvgdOptions } from '../../../shared/contracts/methods/particles.ts';
import { tf } from '../../engine/tensorflow.ts';
import { meanLogLikelihood } from '../../networks/model.ts';
import { unnormalisedLogPrior } from '../../networks/priors.ts';
import { adamCoefficients, oneCycle } from '../../particles/adam.ts';
import { rowsOfFold } from '../../particles/folds.ts';
import { choosePace, workOfUpdate } from '../../particles/pace.ts';
import type { Fit, MethodContext, Problem } from '../contract.ts';
import { LEAST_STEPS, type Motion, trainWithEarlyStopping } from './early-stopping.ts';
import { type SetUp, setUp } from './set-up.ts';
import { diagnose } from './stein-diagnostics.ts';
import { compileSteinFlow, type SteinSettings } from './stein-flow.ts';
import { weightDraws } from './weight-draws.ts';

export interface SteinVariant extends Pick<SteinSettings, 'rule' | 'bandwidthOf'> {
  /** The work of an update, as a multiple of plain SVGD's. 1 when absent. */
  cost?: number;
}

/** Sorting one pair's distance for the median, in the units of `workOfUpdate`. */
const WORK_PER_PAIR = 500;

export async function trainStein(
  problem: Problem,
  options: SvgdOptions,
  context: MethodContext,
  variantFor: (swarm: SetUp) => SteinVariant,
): Promise<Fit> {
  // The particles share one posterior, so they must share their rows too.
  const swarm = setUp(problem, { ...options, optimizer: 'adam' }, 'shared-fold', context);
  const { model, examples, placement, device, batches, updates, folds } = swarm;
  const { weightCount } = model.architecture;
  const { cost = 1, ...variant } = variantFor(swarm);
  const trainingRows = examples.rows - rowsOfFold(folds, 0).length;
  const flow = await compileSteinFlow({
    ...variant,
    placement,
    device,
    weightCount,
    batches,
    logPosterior: (weights, batch) =>
      tf.add(
        tf.mul(meanLogLikelihood(model, weights, batch), trainingRows),
        unnormalisedLogPrior(options.prior, model.architecture, weights),
      ),
  });
  const kernelWork = placement.count ** 2 * (weightCount + WORK_PER_PAIR);
  const work = 2 * workOfUpdate(model.architecture, placement.count, batches.size) + kernelWork;
  const pace = choosePace(updates, cost * work, LEAST_STEPS);
  const learningRate = oneCycle(swarm.learningRate, updates);

  const advance: Motion['advance'] = async ({ state }, first) => {
    let total = 0;
    for (let update = first; update < first + pace.updatesPerStep; update++) {
      total += await flow.update(state, update, adamCoefficients(update, learningRate(update)));
    }
    return -total / (pace.updatesPerStep * trainingRows);
  };

  try {
    const { weights, spread } = await trainWithEarlyStopping(
      swarm,
      { pace, isIndependent: false, advance },
      context.driver,
    );
    const seen = { rows: trainingRows, batchSize: batches.size };
    const insights = { particles: await diagnose(flow, weights, model.architecture, seen) };
    return { posterior: weightDraws(model, weights, spread), insights, warnings: swarm.warnings };
  } finally {
    await flow.dispose();
  }
}
