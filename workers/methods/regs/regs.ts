/**
 * Particles that follow the gradient of a learnt log ratio of the target's density to their own (Feng and others,
 * "Relative Entropy Gradient Sampler for Unnormalized Distributions").
 */
import type { RegsOptions } from '../../../shared/contracts/methods/neural.ts';
import { CredenceError } from '../../../shared/errors.ts';
import type { Density } from '../../numeric/density.ts';
import type { Random } from '../../numeric/random.ts';
import { takeRows } from '../../numeric/rows.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import { steinHealth } from '../implicit/health.ts';
import { startLearner } from '../implicit/learner.ts';
import { narrowestVariance } from '../implicit/modes.ts';
import { type Compile, operationsOf, runRounds, withPrograms } from '../implicit/rounds.ts';
import type { Sampler } from '../sampling/contract.ts';
import type { Mode } from '../sampling/frame/fit.ts';
import { effectiveCount } from '../sampling/weights.ts';
import { whiten } from '../sampling/whitening.ts';
import { logRatio } from './log-ratio.ts';
import { drawMixture, fittedReference, weigh, wideReference } from './reference.ts';
import { SUITED_VARIANCE, scheduleOf } from './schedule.ts';

interface Flow {
  density: Density;
  start: Mode[];
  reference: Mode[];
  /** The least variance of a mode, if the modes were searched for. */
  narrowest?: number;
}

/** `effective` is the total of the batches' effective counts, and how many batches there were. */
type State = Record<'particles' | 'learner', Float32Array> & { effective: Float64Array };

/** Rounds in which the network learns and the particles stay. */
const WARM_UP = 200;
const LARGEST_ZOOM = 4;
/** A batch with fewer effective points than these fails the job, or earns a warning. */
const [FEWEST_EFFECTIVE, FEW_EFFECTIVE] = [3, 10];

export const regs: Sampler<RegsOptions> = async (target, options, { driver, device }) => {
  const whitened = await whiten(target, driver.stage('whitening', 0.05), options.scale);
  const { density, modes } = whitened;
  const flow: Flow =
    options.scale === undefined
      ? { density, start: modes, reference: fittedReference(modes), narrowest: narrowestVariance(modes) }
      : { density, start: modes, reference: wideReference(density.dimension) };
  const state = await withPrograms(device, (compile) => follow(flow, options, compile, driver.stage('flow', 0.9)));
  const health = await steinHealth(density, Float64Array.from(state.particles), driver.stage('health', 0.05), modes);
  const referenceEss = meanEffective(state);
  const scarcity = referenceEss < FEW_EFFECTIVE ? [scarce(referenceEss, options)] : [];
  return {
    positions: whitened.toPositions(health.points),
    diagnostics: { referenceEss, steinDiscrepancy: health.steinDiscrepancy },
    warnings: [...whitened.warnings, ...scarcity, ...health.warnings],
  };
};

function follow(flow: Flow, options: RegsOptions, compile: Compile, driver: Driver): Promise<State> {
  const { density, reference, narrowest = SUITED_VARIANCE } = flow;
  const { dimension } = density;
  const { particles: count, batchSize, hidden } = options;
  const schedule = scheduleOf(options, flow.narrowest);
  const zoom = clamp(Math.sqrt(SUITED_VARIANCE / narrowest), 1, LARGEST_ZOOM);
  const { network, train, velocity } = logRatio(dimension, hidden, zoom, compile);

  async function learn(state: State, rate: number, random: Random): Promise<number> {
    const rows = new Int32Array(batchSize).map(() => random.integer(count));
    const references = drawMixture(reference, batchSize, random);
    const weights = weigh(density, reference, references);
    const effective = effectiveCount(weights);
    state.effective[1]++;
    if (!Number.isFinite(effective)) return 0;
    state.effective[0] += effective;
    const batch = {
      particles: takeRows(state.particles, dimension, rows),
      references,
      importance: new Float32Array(weights),
    };
    const { learner, loss } = await train({ learner: state.learner, ...batch, rate });
    state.learner = learner;
    return loss[0];
  }

  const referenceOperations = density.operations + reference.length * (20 + dimension ** 2);
  return runRounds<State>(driver, {
    rounds: WARM_UP + schedule.steps,
    operations: 3 * batchSize * referenceOperations + operationsOf(network, 6 * batchSize + count),
    init: (random) => ({
      particles: drawMixture(flow.start, count, random),
      learner: startLearner(network.start(random)),
      effective: new Float64Array(2),
    }),
    async round(state, round, random) {
      const { stepSize, updates, learningRate } = schedule.at(round - WARM_UP);
      let loss = await learn(state, learningRate, random);
      if (round < WARM_UP) return { loss };
      if (meanEffective(state) < FEWEST_EFFECTIVE)
        throw new CredenceError('invalid-data', scarce(meanEffective(state), options));
      for (let update = 1; update < updates; update++) loss = await learn(state, learningRate, random);
      const { velocities } = await velocity({ learner: state.learner, particles: state.particles });
      move(state.particles, velocities, dimension, stepSize, Math.sqrt(narrowest));
      return { loss };
    },
  });
}

/** No move is longer than `longest`: the loss has no floor where there are no particles, and would throw them far. */
function move(
  particles: Float32Array,
  velocities: Float32Array,
  width: number,
  stepSize: number,
  longest: number,
): void {
  for (let start = 0; start < particles.length; start += width) {
    let squares = 0;
    for (let index = start; index < start + width; index++) squares += velocities[index] ** 2;
    const factor = Math.min(stepSize, longest / Math.sqrt(squares));
    for (let index = start; index < start + width; index++) particles[index] += factor * velocities[index];
  }
}

function meanEffective({ effective: [total, batches] }: State): number {
  return total / batches;
}

function scarce(effective: number, { batchSize, scale }: RegsOptions): string {
  const remedy =
    scale === undefined ? 'Raise "options.batchSize"' : 'Leave out "options.scale", raise "options.batchSize"';
  return (
    `A batch of ${batchSize} reference points is worth only ${effective.toFixed(1)} draws of the density, too few to learn ` +
    `it from. ${remedy}, or use "nuts".`
  );
}
