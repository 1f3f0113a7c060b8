/** Welling and Teh, "Bayesian Learning via Stochastic Gradient Langevin Dynamics". */
import type { LangevinOptions } from '../../../shared/contracts/methods/pruning.ts';
import type { Program } from '../../engine/device.ts';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import { LIKELIHOODS } from '../../networks/likelihoods.ts';
import type { Model } from '../../networks/model.ts';
import { concatenate } from '../../numeric/rows.ts';
import { clamp } from '../../numeric/statistics.ts';
import { Batches } from '../../particles/batches.ts';
import { choosePace, workOfUpdate } from '../../particles/pace.ts';
import type { Driver, MethodContext, Problem } from '../contract.ts';
import { addDraw, finishMoments, startMoments, type WeightMoments } from './moments.ts';
import { removableWeights } from './ranking.ts';

export interface LangevinSettings extends LangevinOptions {
  model: Model;
  /** The training rows, or a sample of them. */
  problem: Problem;
  /** How many there are in all. */
  rows: number;
}

const LEAST_STEPS = 20;
/**
 * In standard deviations of an update's noise. A weight that the data pin down more tightly than a step can follow then
 * stays close by, and does not diverge (Roberts and Tweedie, "Exponential convergence of Langevin distributions and
 * their discrete approximations").
 */
const LARGEST_DRIFT = 3;
/** A scaled target beyond this would overflow float32 in the gradient. */
const LARGEST_OBSERVED = 1e4;

/** The moments of a chain from each of `starts`. Only weights that can be removed, and are not yet, move. */
export async function langevinMoments(
  starts: Float32Array[],
  settings: LangevinSettings,
  { driver, device }: MethodContext,
): Promise<WeightMoments[]> {
  const { architecture, head } = settings.model;
  const batches = batchesOf(settings, driver);
  const scorer = await device.compile(
    ({ weights, inputs, observed }) => {
      const { value, gradients } = valueAndGradients(
        (at) => tf.div(tf.sum(head.distribution(architecture.forward(at, inputs)).logDensity(observed)), batches.size),
        [weights],
      );
      // The prior is a standard normal.
      return { logLikelihood: value, score: tf.sub(tf.mul(gradients[0], settings.rows), weights) };
    },
    { weights: [1, architecture.weightCount], ...batches.shapes(1) },
  );
  try {
    const moments: WeightMoments[] = [];
    for (const [index, start] of starts.entries()) {
      const stage = driver.stage(`chain ${index + 1}`, 1 / starts.length);
      moments.push(await runChain(start, { ...settings, batches, scorer }, stage));
    }
    return moments;
  } finally {
    await scorer.dispose();
  }
}

async function runChain(
  start: Float32Array,
  { model, steps: updates, learningRate, batches, scorer }: LangevinSettings & { batches: Batches; scorer: Program },
  driver: Driver,
): Promise<WeightMoments> {
  const moving = concatenate(removableWeights(model)).filter((index) => start[index] !== 0);
  const { steps, updatesPerStep } = choosePace(updates, workOfUpdate(model.architecture, 1, batches.size), LEAST_STEPS);
  const read = batches.reader(1);
  const chain = await driver.run({
    steps,
    updatesPerStep,
    init: () => ({ weights: start.slice(), ...startMoments(start.length) }),
    async step(state, step, random) {
      const { weights } = state;
      const metrics = { logLikelihood: 0 };
      for (let update = step * updatesPerStep; update < Math.min(updates, (step + 1) * updatesPerStep); update++) {
        const { score, logLikelihood } = await scorer.run({ weights, ...read({ first: 0, size: 1 }, update) });
        const stepSize = learningRate * decay(update / updates);
        for (const index of moving) weights[index] += langevinMove(score[index], stepSize, random.normal());
        addDraw(state, weights, update);
        metrics.logLikelihood = logLikelihood[0];
      }
      return { state, metrics };
    },
  });
  return finishMoments(chain, updates);
}

function decay(progress: number): number {
  return (1 + 10 * progress) ** -0.55;
}

function langevinMove(score: number, stepSize: number, normal: number): number {
  const noiseStd = Math.sqrt(stepSize);
  return noiseStd * (clamp((noiseStd * score) / 2, -LARGEST_DRIFT, LARGEST_DRIFT) + normal);
}

function batchesOf({ model, problem, batchSize }: LangevinSettings, driver: Driver): Batches {
  const { rows, values } = problem.inputs;
  const random = driver.random('batches');
  const examples = { rows, inputs: values, observed: asObserved(problem.outcome, model) };
  return new Batches(
    examples,
    random.permutation(rows),
    [{ first: 0, length: rows }],
    Math.min(batchSize, rows),
    random,
  );
}

/** The targets as the stored network was trained to see them. */
function asObserved(outcome: Problem['outcome'], { settings: { head } }: Model): Float32Array {
  const values = outcome.task === 'classification' ? outcome.labels : outcome.values;
  if (head.task === 'classification' || LIKELIHOODS[head.likelihood].view === 'count') return new Float32Array(values);
  const isLogarithm = LIKELIHOODS[head.likelihood].view === 'logarithm';
  return Float32Array.from(values, (value, index) => {
    const { centre, scale } = head.scalings[index % head.scalings.length];
    return clamp(((isLogarithm ? Math.log(value) : value) - centre) / scale, -LARGEST_OBSERVED, LARGEST_OBSERVED);
  });
}
