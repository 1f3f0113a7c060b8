/** Hamiltonian Monte Carlo under a constant metric, with the step size and length that its tuner chooses. */
import type { Random } from '../../numeric/random.ts';
import { clamp, mean } from '../../numeric/statistics.ts';
import type { ChainDensity, Evaluating, Kernel, KernelRecipe } from '../markov/contract.ts';
import { isDivergent, type Location, locate, PhasePoint } from '../markov/leapfrog.ts';
import type { Metric } from '../markov/metric.ts';
import { type MetricKind, type MetricState, MetricWindows } from '../markov/metric-windows.ts';
import { type DualAverage, searchStepSize, startDualAverage, updateDualAverage } from '../markov/step-size.ts';
import { type Choice, COLUMNS, drawLength, type Move, report } from './move.ts';
import { BOX_RATIO, Tuner, type Tuning } from './tuner.ts';

/** The share of the warm-up that learns a metric, when none is given, and the acceptance that it aims for. */
const SCOUTING = 0.5;
const SCOUTING_ACCEPTANCE = 0.8;
/** The box of step sizes ends this far above the size at which one step is accepted half the time. */
const HEADROOM = 1.5;
/** One search for that size is good only to a factor of 2 or so. */
const SEARCHES = 8;

export interface EuclideanSettings {
  warmup: number;
  maxSteps: number;
  minStepSize?: number;
  maxStepSize?: number;
  /** Or the kind to learn, before the tuner starts. */
  metric: Metric | MetricKind;
}

/** `stepSize`, of one entry, and `average` serve only while the metric is learnt. */
export type EuclideanState = Location & MetricState & Tuning & { stepSize: Float64Array; average: DualAverage };

export function euclideanRecipe(settings: EuclideanSettings): KernelRecipe<EuclideanSettings, EuclideanState> {
  return { module: import.meta.url, createKernel, settings };
}

export function createKernel(density: ChainDensity, settings: EuclideanSettings): Kernel<EuclideanState> {
  const { warmup, maxSteps, minStepSize, maxStepSize, metric } = settings;
  const isLearnt = typeof metric === 'string';
  const scouting = isLearnt ? Math.floor(SCOUTING * warmup) : 0;
  const windows = new MetricWindows(density, isLearnt ? metric : 'unit', scouting);
  const tuner = new Tuner({ warmup: warmup - scouting, maxSteps, isBoxFixed: maxStepSize !== undefined });
  const point = new PhasePoint(density.dimension);

  function* startTuning(state: Location & MetricState, random: Random): Evaluating<Tuning> {
    const most = maxStepSize ?? HEADROOM * (yield* evenStepSize(state, state.metric, random));
    return tuner.start(minStepSize ?? most / BOX_RATIO, most);
  }

  function* scout(state: EuclideanState, iteration: number, { acceptance }: Move, random: Random): Evaluating {
    state.stepSize[0] = updateDualAverage(state.average, SCOUTING_ACCEPTANCE - acceptance);
    if (windows.learn(state, iteration)) Object.assign(state, yield* startAveraging(state, random));
    if (iteration + 1 === scouting) Object.assign(state, yield* startTuning(state, random));
  }

  return {
    columns: COLUMNS,
    *init(position: Float64Array, random: Random): Evaluating<EuclideanState> {
      const state = { ...(yield* locate(position)), ...windows.init(), ...(!isLearnt && { metric }) };
      return { ...state, ...(yield* startAveraging(state, random)), ...(yield* startTuning(state, random)) };
    },
    *transition(state: EuclideanState, iteration: number, random: Random, figures: Float64Array): Evaluating {
      const isScouting = iteration < scouting;
      const choice = isScouting ? halfTurn(state.stepSize[0], maxSteps) : tuner.choice(state);
      const move = yield* hamiltonianMove(point, state, choice, random);
      report(figures, state.logDensity[0], choice, move);
      if (isScouting) yield* scout(state, iteration, move, random);
      else tuner.record(state, move, random);
    },
  };
}

/** @param point scratch space */
export function* hamiltonianMove(
  point: PhasePoint,
  state: Location & { metric: Metric },
  choice: Choice,
  random: Random,
): Evaluating<Move> {
  const { metric } = state;
  const { stepSize } = choice;
  const length = drawLength(choice, random);
  const jump = new Float64Array(state.position.length);
  point.launch(state, metric, random);
  const start = point.energy();
  let energy = start;
  let steps = 0;
  for (; steps < length && !isDivergent(energy - start); steps++) {
    point.beginStep(metric, stepSize);
    for (let axis = 0; axis < jump.length; axis++) jump[axis] += stepSize * point.momentum[axis];
    yield point;
    point.endStep(metric, stepSize);
    energy = point.energy();
  }
  const outcome = {
    steps,
    acceptance: Math.min(1, Math.exp(start - energy)),
    hasDiverged: isDivergent(energy - start),
  };
  if (!(random.uniform() < outcome.acceptance)) return { ...outcome, squaredJump: 0, energy: start };
  point.saveTo(state);
  return { ...outcome, squaredJump: jump.reduce((total, part) => total + part * part, 0), energy };
}

/** Far enough to cross a standard Gaussian, if `maxSteps` allows. */
function halfTurn(stepSize: number, maxSteps: number): Choice {
  return { stepSize, steps: clamp(Math.ceil(Math.PI / stepSize), 1, maxSteps) };
}

function* startAveraging(
  state: Location & MetricState,
  random: Random,
): Evaluating<Pick<EuclideanState, 'stepSize' | 'average'>> {
  const stepSize = yield* searchStepSize(state, state.metric, random);
  return { stepSize: Float64Array.of(stepSize), average: startDualAverage(stepSize) };
}

/** The size at which one leapfrog step is accepted half the time. */
function* evenStepSize(location: Location, metric: Metric, random: Random): Evaluating<number> {
  const logs: number[] = [];
  for (let size = 1; logs.length < SEARCHES; logs.push(Math.log(size)))
    size = yield* searchStepSize(location, metric, random, size, 0.5);
  return Math.exp(mean(logs));
}
