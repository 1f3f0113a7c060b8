/** Trains any autoencoder, and keeps the running average of its weights that held-out rows find likeliest. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { clamp, mean, sortedQuantile } from '../../numeric/statistics.ts';
import type { MethodContext, Metrics } from '../contract.ts';
import { startLearner } from '../implicit/learner.ts';
import { type Compile, withPrograms } from '../implicit/rounds.ts';
import type { Autoencoder, Weights } from './contract.ts';
import { weigh } from './importance.ts';
import { drawBatches, NOTHING, update } from './updates.ts';

export interface Schedule {
  /** The most updates. */
  steps: number;
  batchSize: number;
  learningRate: number;
}

/** Each is [rows, width]. */
export type Split = Record<'training' | 'heldOut', Float32Array>;

export interface Trained {
  weights: Weights;
  /** How many updates were made. */
  steps: number;
  /** Whether the held-out rows had stopped gaining. */
  converged: boolean;
  /** The companion's loss over the last updates. */
  companionLoss?: number;
}

type State = Record<'learner' | 'companion' | 'average' | 'best', Float32Array> & { tally: Float64Array };

/** The places in `tally`. The mark is the score at the last gain that was worth having. */
const [BEST_SCORE, MARK, STALLS, CUTS, UPDATES, COMPANION_LOSS] = [0, 1, 2, 3, 4, 5];

const UPDATES_IN_A_STEP = 20;
/** Each unrolled update takes time to compile, which a short job would not win back. */
const UNROLLING = { updates: 4, fromSteps: 2000 };
const CHECK = { epochs: 4, leastSteps: 2, mostSteps: 10, draws: 16, rows: 32, mostRows: 512 };
/** After `checks` with no gain of `nats` a row, the learning rate is cut by `factor`. The last cut ends training. */
const PATIENCE = { checks: 5, nats: 0.005, factor: 0.4, cuts: 3 };
/** The average reaches back over this share of the updates so far, up to a most. */
const AVERAGING = { share: 0.1, mostUpdates: 200 };

export function trainAutoencoder(
  model: Autoencoder,
  { training, heldOut }: Split,
  schedule: Schedule,
  { driver, device }: MethodContext,
): Promise<Trained> {
  const { latent, decoder } = model;
  const { batchSize, learningRate } = schedule;
  const warmup = latent.companion?.warmup ?? 0;
  const total = warmup + schedule.steps;
  const updates = total >= UNROLLING.fromSteps && !latent.companion ? UNROLLING.updates : 1;
  const stepsInAnEpoch = training.length / decoder.width / batchSize / UPDATES_IN_A_STEP;
  const checkEvery = clamp(Math.round(CHECK.epochs * stepsInAnEpoch), CHECK.leastSteps, CHECK.mostSteps);
  const first = [latent.start(driver.random('encoder')), decoder.start(driver.random('decoder'))];
  const encoderSize = first[0].length;
  const apart = (both: Float32Array): Weights => ({
    encoder: both.slice(0, encoderSize),
    decoder: both.slice(encoderSize),
  });

  return withPrograms(device, async (compile) => {
    const advance = compile((given: Parameters<typeof update>[2]) => update(model, encoderSize, given));
    const score = heldOutScorer(model, heldOut, compile, driver.random('held-out'));

    async function learn(state: State, from: number, random: Random): Promise<Metrics> {
      const { learner, companion, tally } = state;
      const pace = PATIENCE.factor ** tally[CUTS];
      const isMoving = (index: number): boolean => from + index >= warmup && from + index < total;
      const rates = Float32Array.from({ length: updates }, (_, index) => (isMoving(index) ? pace * learningRate : 0));
      const batches = drawBatches(model, training, { updates, batchSize }, random);
      const next = await advance({ learner, companion, rates, pace, ...batches });
      [state.learner, state.companion] = [next.learner, next.companion];
      tally[UPDATES] = clamp(from + updates - warmup, 0, schedule.steps);
      tally[COMPANION_LOSS] += (next.companionLoss[0] - tally[COMPANION_LOSS]) / Math.min(from + 1, UPDATES_IN_A_STEP);
      follow(state, updates / clamp(AVERAGING.share * tally[UPDATES], updates, AVERAGING.mostUpdates));
      return { loss: next.loss[0], ...(latent.companion && { estimatorLoss: tally[COMPANION_LOSS] }) };
    }

    const steps = Math.ceil(total / UPDATES_IN_A_STEP);
    const { best, tally } = await driver.run<State>({
      steps,
      updatesPerStep: UPDATES_IN_A_STEP,
      init: (random) => startState(concatenate(first), latent.companion?.start(random) ?? NOTHING),
      async step(state, index, random) {
        let metrics: Metrics = {};
        const end = Math.min(total, (index + 1) * UPDATES_IN_A_STEP);
        for (let from = index * UPDATES_IN_A_STEP; from < end; from += updates)
          metrics = await learn(state, from, random);
        if (end > warmup && ((index + 1) % checkEvery === 0 || end === total)) {
          metrics.heldOutLoss = -(await score(apart(state.average)));
          judge(state, -metrics.heldOutLoss);
        }
        return { state, metrics, converged: state.tally[CUTS] >= PATIENCE.cuts };
      },
    });
    const companionLoss = latent.companion && tally[COMPANION_LOSS];
    return { weights: apart(best), steps: tally[UPDATES], converged: tally[CUTS] > 0, companionLoss };
  });
}

function startState(weights: Float32Array, companion: Float32Array): State {
  const tally = Float64Array.of(-Number.MAX_VALUE, -Number.MAX_VALUE, 0, 0, 0, 0);
  return { learner: startLearner(weights), companion, average: weights, best: weights.slice(), tally };
}

function follow({ average, learner }: State, share: number): void {
  for (let index = 0; index < average.length; index++) average[index] += share * (learner[index] - average[index]);
}

function judge({ tally, best, average }: State, score: number): void {
  tally[BEST_SCORE] = Math.max(tally[BEST_SCORE], score);
  // Importance sampling forgives a poor encoder, so of scores that hardly differ the latest has the best one.
  if (score > tally[BEST_SCORE] - PATIENCE.nats) best.set(average);
  if (score > tally[MARK] + PATIENCE.nats) [tally[MARK], tally[STALLS]] = [score, 0];
  else if (++tally[STALLS] >= PATIENCE.checks) [tally[CUTS], tally[STALLS]] = [tally[CUTS] + 1, 0];
}

/** The mean log density of the held-out rows, with the same noise at every check. */
function heldOutScorer(
  model: Autoencoder,
  heldOut: Float32Array,
  compile: Compile,
  random: Random,
): (weights: Weights) => Promise<number> {
  const { width } = model.decoder;
  const count = Math.min(heldOut.length / width, CHECK.mostRows);
  const run = compile((given: Record<keyof Weights | 'rows' | 'noise', Tensor>) => ({
    logDensity: weigh(model, given, CHECK.draws).logDensity,
  }));
  const tiles = Array.from({ length: Math.ceil(count / CHECK.rows) }, (_, tile) => {
    const rows = new Float32Array(CHECK.rows * width);
    for (let index = 0; index < rows.length; index++)
      rows[index] = heldOut[(tile * rows.length + index) % heldOut.length];
    const noises = Array.from({ length: CHECK.rows }, () => model.latent.proposalNoise(random, CHECK.draws));
    return { rows, noise: concatenate(noises) };
  });
  return async (weights) => {
    const scores: Float32Array[] = [];
    for (const tile of tiles) scores.push((await run({ ...weights, ...tile })).logDensity);
    return guardedMean(concatenate(scores).slice(0, count));
  };
}

/** In spans from the median down to the first decile. */
const FENCE = 5;

/** A few wild rows, which grow less likely as the model grows sharper, must not decide when training stops. */
function guardedMean(scores: Float32Array): number {
  const [decile, median] = [0.1, 0.5].map((probability) => sortedQuantile(scores.toSorted(), probability));
  return mean(scores.map((score) => Math.max(score, decile - FENCE * (median - decile))));
}
