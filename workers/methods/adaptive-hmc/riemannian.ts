/** Hamiltonian Monte Carlo under a metric that follows the curvature, with the step size and length that its tuner chooses. */
import { CredenceError } from '../../../shared/errors.ts';
import type { Random } from '../../numeric/random.ts';
import type { ChainDensity, Evaluating, Kernel, KernelRecipe } from '../markov/contract.ts';
import { isDivergent } from '../markov/leapfrog.ts';
import { type Frame, into, outOf } from '../sampling/frame/frame.ts';
import { generalisedLeapfrog, type Phase } from './generalised-leapfrog.ts';
import { hamiltonian, Manifold, type Site } from './manifold.ts';
import { type Choice, COLUMNS, drawLength, type Move, report } from './move.ts';
import { BOX_RATIO, Tuner, type Tuning } from './tuner.ts';

/** The metric takes out the scale, so one box suits most densities. */
const MOST_STEP_SIZE = 1;

export interface RiemannianSettings {
  warmup: number;
  maxSteps: number;
  minStepSize?: number;
  maxStepSize?: number;
  minCurvature: number;
  frame: Frame;
}

/** `point` is the position in the frame's coordinates. */
export type RiemannianState = Tuning & Record<'position' | 'point', Float64Array>;

type RiemannianMove = Move & { site: Site };

export function riemannianRecipe(settings: RiemannianSettings): KernelRecipe<RiemannianSettings, RiemannianState> {
  return { module: import.meta.url, createKernel, settings };
}

export function createKernel(_: ChainDensity, settings: RiemannianSettings): Kernel<RiemannianState> {
  const { warmup, maxSteps, maxStepSize = MOST_STEP_SIZE, minStepSize = maxStepSize / BOX_RATIO, frame } = settings;
  const manifold = new Manifold(frame, settings.minCurvature);
  const tuner = new Tuner({ warmup, maxSteps, isBoxFixed: settings.maxStepSize !== undefined });

  return {
    columns: [...COLUMNS, 'unsolved__'],
    *init(position: Float64Array): Evaluating<RiemannianState> {
      const point = into(frame, position);
      if (!(yield* manifold.siteAt(point))) throw noCurvature();
      return { position, point, ...tuner.start(minStepSize, maxStepSize) };
    },
    *transition(state: RiemannianState, _iteration: number, random: Random, figures: Float64Array): Evaluating {
      const choice = tuner.choice(state);
      const move = yield* riemannianMove(manifold, (yield* manifold.siteAt(state.point)) as Site, choice, random);
      state.point = move.site.point;
      state.position = outOf(frame, state.point);
      report(figures, move.site.logDensity, choice, move);
      figures[COLUMNS.length] ||= Number(move.isUnsolved);
      tuner.record(state, move, random);
    },
  };
}

function* riemannianMove(manifold: Manifold, site: Site, choice: Choice, random: Random): Evaluating<RiemannianMove> {
  const length = drawLength(choice, random);
  let phase: Phase | undefined = { site, momentum: site.metric.drawMomentum(random) };
  const start = hamiltonian(site, phase.momentum);
  let steps = 0;
  for (; phase && steps < length; steps++) phase = yield* generalisedLeapfrog(manifold, phase, choice.stepSize);
  const stayed = { site, steps, squaredJump: 0, energy: start, acceptance: 0, hasDiverged: false, isUnsolved: !phase };
  if (!phase) return stayed;
  const energy = hamiltonian(phase.site, phase.momentum);
  const acceptance = Math.min(1, Math.exp(start - energy));
  if (!(random.uniform() < acceptance)) return { ...stayed, acceptance, hasDiverged: isDivergent(energy - start) };
  const squaredJump = phase.site.point.reduce((total, value, axis) => total + (value - site.point[axis]) ** 2, 0);
  return { ...stayed, site: phase.site, squaredJump, energy, acceptance };
}

function noCurvature(): CredenceError {
  return new CredenceError(
    'invalid-data',
    'The density has no finite curvature where a chain starts, as at an edge of its support. ' +
      'Declare each parameter with the bounds that its distributions need, or use "nuts".',
  );
}
