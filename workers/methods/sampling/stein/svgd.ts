/** Stein variational gradient descent on a density, plain or with a repulsive kernel of its own. */
import { GROWTHS } from '../../../../shared/contracts/methods/particles.ts';
import type { HybridSvgdSamplingOptions, SvgdSamplingOptions } from '../../../../shared/contracts/methods/stein.ts';
import type { Density } from '../../../numeric/density.ts';
import type { Work } from '../../../numeric/minimise.ts';
import { concatenate } from '../../../numeric/rows.ts';
import { clamp, mean } from '../../../numeric/statistics.ts';
import type { Driver } from '../../contract.ts';
import type { Draws, Sampler, Target } from '../contract.ts';
import { roundFrame } from '../frame/frame.ts';
import { allot, islandsOf } from '../frame/islands.ts';
import { repeat } from '../repeat.ts';
import { whiten, whitenBy } from '../whitening.ts';
import { balanceOf, balanceWarnings } from './balance.ts';
import { type Push, pairOperations, rbfPush, snapshotOf, steinDirection } from './direction.ts';
import { pushOf } from './pushes.ts';
import { EDGE_WARNING, moved, type Swarm, startSwarm } from './swarm.ts';

interface Settings extends SvgdSamplingOptions {
  push: Push;
  /** Fitted when absent. */
  repulsionScale?: number;
  /** For particles of the wrong spread. */
  remedy: string;
}

/** With Adam's two moments, and the factor on the repulsion as [1]. */
type Descent = Swarm & { momentum: Float64Array; meanSquare: Float64Array; repulsionScale: Float64Array };

const [MOMENTUM_DECAY, SQUARE_DECAY] = [0.8, 0.95];
/** How fast the logarithm of a fitted repulsion follows the particles' spread. */
const GAIN = 0.1;

const SHARES_WARNING =
  'The posterior has separate modes, and particles cannot cross between them. Each mode has particles in proportion to ' +
  'a Gaussian estimate of its mass. Use "stein-is" to weigh the modes.';

export const svgd: Sampler<SvgdSamplingOptions> = (target, options, { driver }) => {
  const remedy = 'Raise "options.particles" or "options.steps", or use "hybrid-svgd" or "nuts".';
  return sample(target, { ...options, push: rbfPush, repulsionScale: 1, remedy }, driver);
};

export const hybridSvgd: Sampler<HybridSvgdSamplingOptions> = (target, options, { driver }) => {
  const { repulsion, growth } = options;
  const factor = GROWTHS[growth ?? 'sqrt'](target.dimension);
  const repulsionScale = options.repulsionScale ?? (growth && (repulsion === 'scaled-rbf' ? factor : 1));
  const remedy = repulsionScale
    ? 'Leave out "options.repulsionScale" and "options.growth", so that the repulsion is fitted.'
    : 'Raise "options.particles" or "options.steps", or use "nuts".';
  return sample(target, { ...options, push: pushOf(repulsion, factor), repulsionScale, remedy }, driver);
};

/** No one bandwidth suits both the modes and the gaps between them, so each separate mode has a flow in its own frame. */
async function sample(target: Target, settings: Settings, driver: Driver): Promise<Draws> {
  const { dimension } = target;
  const { density, modes, toPositions, warnings } = await whiten(
    target,
    driver.stage('whitening', 0.1),
    settings.scale,
  );
  const islands = islandsOf(modes);
  const flows: (Descent & { dimension: number; placed: Float64Array })[] = [];
  for (const [index, count] of allot(islands, settings.particles).entries()) {
    if (count === 0) continue;
    const local = whitenBy(density, { frame: islands[index], modes: [] });
    const stage = driver.stage(`mode ${index + 1}`, (0.9 * count) / settings.particles);
    const end = await descend(local.density, { ...settings, particles: count }, stage);
    flows.push({ ...end, dimension, placed: toPositions(local.toPositions(end.positions)) });
  }
  const balance = balanceOf(flows);
  return {
    positions: concatenate(flows.map(({ placed }) => placed)),
    diagnostics: {
      spreadRatio: mean(balance.spreads),
      ...(settings.repulsionScale === undefined && { repulsionScale: flows[0].repulsionScale[0] }),
    },
    warnings: [
      ...warnings,
      ...balanceWarnings(balance, settings.remedy),
      ...(islands.length > 1 ? [SHARES_WARNING] : []),
      ...(flows.some(({ refusals }) => refusals[0] > 0) ? [EDGE_WARNING] : []),
    ],
  };
}

async function descend(density: Density, settings: Settings, driver: Driver): Promise<Descent> {
  const { dimension } = density;
  const { particles, steps, learningRate, bandwidthScale, push } = settings;
  const standard = { ...roundFrame(new Float64Array(dimension), 1), share: 1 };
  const swarm = await startSwarm(density, [standard], particles, driver.stage('start', 0));
  const zeros = new Float64Array(particles * dimension);

  function* update(state: Descent, index: number): Work<Descent> {
    const snapshot = snapshotOf({ ...state, dimension }, bandwidthScale);
    const direction = steinDirection(snapshot, push, state.repulsionScale[0]);
    yield pairOperations(particles, dimension);
    const momentum = state.momentum.map((old, at) => old + (1 - MOMENTUM_DECAY) * (direction[at] - old));
    const weight = Math.max(1 - SQUARE_DECAY, 1 / (index + 1));
    const meanSquare = state.meanSquare.map((old, at) => old + weight * (direction[at] ** 2 - old));
    const normalised = momentum.map((value, at) => value / (1e-9 + Math.sqrt(meanSquare[at])));
    const decay = (1 + Math.cos((Math.PI * index) / steps)) / 2;
    const next = yield* moved(density, state, normalised, learningRate * decay);
    const isFitted = settings.repulsionScale === undefined && particles > 1;
    const spread = isFitted ? clamp(mean(balanceOf([snapshot]).spreads), 0.25, 4) : 1;
    const repulsionScale = state.repulsionScale.map((scale) => scale * spread ** (-GAIN * decay));
    return { ...next, momentum, meanSquare, repulsionScale };
  }

  return repeat(driver.stage('flow', 1), {
    updates: steps,
    operations: particles * density.operations + pairOperations(particles, dimension),
    init: () => ({
      ...swarm,
      momentum: zeros,
      meanSquare: zeros,
      repulsionScale: Float64Array.of(settings.repulsionScale ?? 1),
    }),
    update,
  });
}
