/** Hamiltonian dynamics. Momenta are in whitened coordinates, so they are standard normal under every metric. */
import type { Random } from '../../numeric/random.ts';
import type { Evaluating, Evaluation } from './contract.ts';
import { drift, type Metric, whitenGradient } from './metric.ts';

/** An error in the energy over this is a divergence, as in Stan. */
const LARGEST_ENERGY_ERROR = 1000;

/** Where a chain stands, as part of its state. `logDensity` has one entry. */
export type Location = Record<'position' | 'gradient' | 'logDensity', Float64Array>;

export function* locate(position: Float64Array): Evaluating<Location> {
  const point = new PhasePoint(position.length);
  point.position.set(position);
  yield point;
  return { position: point.position, gradient: point.gradient, logDensity: Float64Array.of(point.logDensity) };
}

/** @param error the energy less that at the start of the trajectory */
export function isDivergent(error: number): boolean {
  return error > LARGEST_ENERGY_ERROR;
}

/** A leapfrog step is `point.beginStep(…); yield point; point.endStep(…)`, and a negative size goes back in time. */
export class PhasePoint implements Evaluation {
  readonly position: Float64Array;
  readonly gradient: Float64Array;
  readonly momentum: Float64Array;
  readonly #force: Float64Array;
  logDensity = Number.NaN;

  constructor(dimension: number) {
    this.position = new Float64Array(dimension);
    this.gradient = new Float64Array(dimension);
    this.momentum = new Float64Array(dimension);
    this.#force = new Float64Array(dimension);
  }

  /** Stands at `location`, with a fresh momentum. */
  launch(location: Location, metric: Metric, random: Random): void {
    const { momentum } = this;
    this.position.set(location.position);
    this.gradient.set(location.gradient);
    this.logDensity = location.logDensity[0];
    whitenGradient(metric, this.gradient, this.#force);
    for (let index = 0; index < momentum.length; index++) momentum[index] = random.normal();
  }

  copy(other: PhasePoint): void {
    this.position.set(other.position);
    this.gradient.set(other.gradient);
    this.momentum.set(other.momentum);
    this.#force.set(other.#force);
    this.logDensity = other.logDensity;
  }

  saveTo(location: Location): void {
    location.position.set(this.position);
    location.gradient.set(this.gradient);
    location.logDensity[0] = this.logDensity;
  }

  beginStep(metric: Metric, stepSize: number): void {
    this.#kick(stepSize / 2);
    drift(metric, this.position, this.momentum, stepSize);
  }

  endStep(metric: Metric, stepSize: number): void {
    whitenGradient(metric, this.gradient, this.#force);
    this.#kick(stepSize / 2);
  }

  /** The Hamiltonian, or Infinity where it is not finite. */
  energy(): number {
    const { momentum } = this;
    let squares = 0;
    for (let index = 0; index < momentum.length; index++) squares += momentum[index] * momentum[index];
    const energy = squares / 2 - this.logDensity;
    return Number.isFinite(energy) ? energy : Number.POSITIVE_INFINITY;
  }

  #kick(time: number): void {
    const { momentum } = this;
    const force = this.#force;
    for (let index = 0; index < momentum.length; index++) momentum[index] += time * force[index];
  }
}
