/** Learning a metric during the warm-up: in windows that grow, each of which forgets the draws before it. */
import type { ChainDensity } from './contract.ts';
import type { Location } from './leapfrog.ts';
import { type Metric, unitMetric } from './metric.ts';
import { fitDense, fitDiagonal, type Sample, stiffness } from './metric-fit.ts';
import { keepsCovariance, type Moments, noMoments, observe, pooled } from './moments.ts';

/** `auto` takes whichever of diagonal and dense promises the cheaper draws, anew after each window. */
export type MetricKind = 'auto' | 'diagonal' | 'dense' | 'unit';

const FIRST_WINDOW = 10;
const GROWTH = 1.4;
/** How much cheaper a dense metric must promise to be, as it is the noisier estimate. */
const LEAST_GAIN = 1.1;
/** Of a leapfrog step for each coordinate, without the density or the metric. */
const OPERATIONS_IN_A_STEP = 30;
/** Beyond this, gathering and factoring the covariances takes seconds. */
const MOST_AUTO_DENSE_DIMENSIONS = 250;

/** Part of a chain's state: the metric in use, and the moments of each half of the window in hand. */
export type MetricState = { metric: Metric } & Record<`${'early' | 'late'}${'Positions' | 'Gradients'}`, Moments>;

/** The iterations at which windows begin, and then `length`. The last takes up what is too short for another. */
export function windowBounds(length: number): number[] {
  const bounds = [0];
  for (let start = 0, size = FIRST_WINDOW; start + size <= length; size = Math.round(size * GROWTH)) {
    start = start + size * (1 + GROWTH) > length ? length : start + size;
    bounds.push(start);
  }
  return bounds;
}

export class MetricWindows {
  readonly #density: ChainDensity;
  readonly #kind: MetricKind;
  readonly #bounds: number[];

  /** @param length the iterations that the windows fill */
  constructor(density: ChainDensity, kind: MetricKind, length: number) {
    this.#density = density;
    this.#kind = kind;
    this.#bounds = windowBounds(kind === 'unit' ? 0 : length);
  }

  init(): MetricState {
    return { metric: unitMetric(this.#density.dimension), ...this.#open(0) };
  }

  /**
   * Takes note of where a transition has left the chain.
   * @returns whether that ended a window, and so changed the metric
   */
  learn(state: MetricState & Location, iteration: number): boolean {
    const bounds = this.#bounds;
    const next = bounds.findIndex((bound) => bound > iteration);
    if (next < 0) return false;
    const isEarly = 2 * iteration < bounds[next - 1] + bounds[next];
    observe(isEarly ? state.earlyPositions : state.latePositions, state.position);
    observe(isEarly ? state.earlyGradients : state.lateGradients, state.gradient);
    if (iteration + 1 < bounds[next]) return false;
    Object.assign(state, { metric: this.#fit(state) }, this.#open(next));
    return true;
  }

  #open(window: number): Omit<MetricState, 'metric'> {
    const isOver = window + 1 >= this.#bounds.length;
    const empty = (): Moments =>
      isOver ? noMoments(0, false) : noMoments(this.#density.dimension, this.#mayBeDense(window));
    return { earlyPositions: empty(), earlyGradients: empty(), latePositions: empty(), lateGradients: empty() };
  }

  #mayBeDense(window: number): boolean {
    const { dimension } = this.#density;
    const spansSpace = this.#bounds[window + 1] - this.#bounds[window] > dimension + 1;
    if (this.#kind === 'dense') return spansSpace || window + 2 === this.#bounds.length;
    return this.#kind === 'auto' && spansSpace && dimension <= MOST_AUTO_DENSE_DIMENSIONS;
  }

  #fit(state: MetricState): Metric {
    const { dimension } = this.#density;
    const early = { positions: state.earlyPositions, gradients: state.earlyGradients };
    const late = { positions: state.latePositions, gradients: state.lateGradients };
    const whole = {
      positions: pooled(early.positions, late.positions, dimension),
      gradients: pooled(early.gradients, late.gradients, dimension),
    };
    const diagonal = fitDiagonal(whole, state.metric, dimension);
    if (!keepsCovariance(whole.positions, dimension)) return diagonal;
    const isDense = this.#kind === 'dense' || this.#gainOfDense(early, late, state.metric) > LEAST_GAIN;
    return (isDense && fitDense(whole, diagonal)) || diagonal;
  }

  /** The work of a draw under a diagonal metric over that under a dense one, judged on draws that neither has seen. */
  #gainOfDense(seen: Sample, unseen: Sample, last: Metric): number {
    const { dimension, operations } = this.#density;
    const diagonal = fitDiagonal(seen, last, dimension);
    const dense = fitDense(seen, diagonal);
    if (!dense) return 0;
    const step = operations + OPERATIONS_IN_A_STEP * dimension;
    const fewerSteps = stiffness(unseen, diagonal, dimension) / stiffness(unseen, dense, dimension);
    return (fewerSteps * step) / (step + 2 * dimension ** 2);
  }
}
