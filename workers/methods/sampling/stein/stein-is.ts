/**
 * Han and Liu, "Stein Variational Adaptive Importance Sampling", Algorithm 1. Leaders shape a map, and followers ride it
 * without shaping it, so that they stay independent and keep a known density.
 */
import type { SteinIsSamplingOptions } from '../../../../shared/contracts/methods/stein.ts';
import type { Density } from '../../../numeric/density.ts';
import type { Work } from '../../../numeric/minimise.ts';
import { runWork } from '../../cross-fitting/run-work.ts';
import type { Sampler } from '../contract.ts';
import { repeat } from '../repeat.ts';
import { whiten } from '../whitening.ts';
import { pairOperations } from './direction.ts';
import { drawFollowers, efficiencyOf, evidenceOf, logWeightsOf, weightWarnings } from './evidence.ts';
import { widened } from './gaussians.ts';
import { asLeaders, type Leaders, type Move, makeMove, planMove } from './leaders.ts';
import { startSwarm } from './swarm.ts';
import { type Followers, fieldOf, logStretch, ride, rideOperations } from './transport.ts';

/** The first followers are pilots. They choose the step to keep, which would bias the evidence if they counted in it. */
type Flow = Leaders &
  Followers & {
    /** [AUDITED]: what the diagonal determinant has left out of the log density of the first pilots. */
    shortfalls: Float64Array;
    keptPoints: Float64Array;
    keptLogDensities: Float64Array;
    /** The pilots' efficiency at the kept step, its number, and the size of the shortfalls there. */
    kept: Float64Array;
  };

type Settings = SteinIsSamplingOptions & { isDiagonal: boolean };

const [PILOTS, AUDITED] = [200, 4];
const STEPS_BETWEEN_TRIALS = 5;
/** The flow stops after this many steps, or a fifth of all, in which the pilots did no better. */
const LEAST_PATIENCE = 15;
const MOST_EXACT_DIMENSIONS = 20;
/** This share of the followers starts twice as wide as the rest, to bound the weights in a heavy tail. */
const DEFENSIVE_SHARE = 0.1;

export const steinIs: Sampler<SteinIsSamplingOptions> = async (target, options, { driver }) => {
  const { dimension } = target;
  const { particles, draws, steps, scale, determinant } = options;
  const isDiagonal = determinant ? determinant === 'diagonal' : dimension > MOST_EXACT_DIMENSIONS;
  const { density, modes, toPositions, warnings } = await whiten(target, driver.stage('whitening', 0.1), scale);
  // Wider than the target, by as much as costs about the same share of the draws in any dimension.
  const core = scale === undefined ? widened(modes, 1 + 1 / Math.sqrt(2 * dimension)) : modes;
  const start =
    scale === undefined ? [...widened(core, 1, 1 - DEFENSIVE_SHARE), ...widened(core, 2, DEFENSIVE_SHARE)] : core;
  const swarm = await startSwarm(density, core, particles, driver.stage('start', 0));

  const { keptPoints, keptLogDensities, kept } = await repeat<Flow>(driver.stage('flow', 0.85), {
    updates: steps,
    operations:
      (particles + PILOTS) * density.operations +
      pairOperations(particles, dimension) +
      (PILOTS + draws) * rideOperations(particles, dimension, isDiagonal),
    init(random): Flow {
      const followers = drawFollowers(start, PILOTS + draws, random);
      const [shortfalls, kept] = [new Float64Array(AUDITED), new Float64Array(3)];
      const { points: keptPoints, logDensities: keptLogDensities } = followers;
      return { ...asLeaders(swarm, options.stepSize), ...followers, shortfalls, keptPoints, keptLogDensities, kept };
    },
    *update(before, index): Work<Flow> {
      if (index - before.kept[1] >= Math.max(LEAST_PATIENCE, steps / 5)) return before;
      const tried = index === 0 ? yield* keepIfBest(density, before, 0) : before;
      const flow = yield* advance(density, tried, { ...options, isDiagonal });
      const isTrial = (steps - 1 - index) % STEPS_BETWEEN_TRIALS === 0;
      return isTrial ? yield* keepIfBest(density, flow, index + 1) : flow;
    },
  });

  const followers = {
    points: keptPoints.subarray(PILOTS * dimension),
    logDensities: keptLogDensities.subarray(PILOTS),
  };
  const { logWeights } = await runWork(driver.stage('weights', 0.05), function* () {
    return { logWeights: yield* logWeightsOf(density, followers) };
  });
  const evidence = evidenceOf(logWeights);
  const [, keptStep, shortfall] = kept;
  const remedy = 'Their summaries are as doubtful. Raise "options.steps" and "options.draws", or reparameterise.';
  return {
    positions: toPositions(followers.points),
    logWeights,
    logEvidence: { value: evidence.value, error: Math.hypot(evidence.error, shortfall) },
    diagnostics: { weightEfficiency: evidence.efficiency, keptStep },
    warnings: [...warnings, ...weightWarnings(evidence, draws, remedy)],
  };
};

function* advance(density: Density, flow: Flow, settings: Settings): Work<Flow> {
  for (const move = planMove(flow, density.dimension, settings); ; move.stepSize /= 2) {
    const followers = yield* ride(flow, move.snapshot, move.stepSize, settings.isDiagonal);
    if (!followers && move.stepSize > 0) continue;
    const shortfalls = settings.isDiagonal ? audit(flow, move) : flow.shortfalls;
    return { ...flow, ...(yield* makeMove(density, flow, move)), ...followers, shortfalls };
  }
}

function audit({ points, shortfalls }: Flow, { snapshot, stepSize }: Move): Float64Array {
  const { dimension } = snapshot;
  const [exact, diagonal] = [fieldOf(snapshot, false), fieldOf(snapshot, true)];
  return shortfalls.map((shortfall, pilot) => {
    const point = points.subarray(pilot * dimension, (pilot + 1) * dimension);
    const gap = logStretch(exact(point), stepSize) - logStretch(diagonal(point), stepSize);
    // A fold that only the exact determinant shows is counted as a whole unit.
    return shortfall + (Number.isFinite(gap) ? gap : -1);
  });
}

function* keepIfBest(density: Density, flow: Flow, step: number): Work<Flow> {
  const { points, logDensities, shortfalls } = flow;
  const efficiency = efficiencyOf(
    yield* logWeightsOf(density, { points, logDensities: logDensities.subarray(0, PILOTS) }),
  );
  if (efficiency < flow.kept[0]) return flow;
  const kept = Float64Array.of(efficiency, step, Math.hypot(...shortfalls) / Math.sqrt(AUDITED));
  return { ...flow, keptPoints: points, keptLogDensities: logDensities, kept };
}
