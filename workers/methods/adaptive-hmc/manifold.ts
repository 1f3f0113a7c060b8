/** The geometry of a density in the coordinates of a frame, from central differences of its gradient. */
import { multiplyTransposed } from '../../numeric/linear-algebra.ts';
import type { Evaluating, Evaluation } from '../markov/contract.ts';
import { drift, whitenGradient } from '../markov/metric.ts';
import type { Frame } from '../sampling/frame/frame.ts';
import { SoftAbs } from './softabs.ts';

/** In the frame's units. Truncation then costs about its square, and rounding 1e-16 over its square. */
const DIFFERENCE = 1e-3;

/** All that the dynamics need of one point. The potential U is the negative log density. */
export interface Site {
  point: Float64Array;
  logDensity: number;
  /** Of U. */
  gradient: Float64Array;
  metric: SoftAbs;
  /** [dimension, dimension, dimension], of U. */
  thirdDerivatives: Float64Array;
}

export function hamiltonian({ logDensity, metric }: Site, momentum: Float64Array): number {
  return metric.kineticEnergy(momentum) - logDensity;
}

/** The derivative of the Hamiltonian by the point. */
export function hamiltonianSlope({ gradient, metric, thirdDerivatives }: Site, momentum: Float64Array): Float64Array {
  const slope = multiplyTransposed(thirdDerivatives, metric.sensitivity(momentum));
  for (let axis = 0; axis < slope.length; axis++) slope[axis] += gradient[axis];
  return slope;
}

/** Its answers are undefined where the density, or a derivative, is not finite. */
export class Manifold {
  readonly #frame: Frame;
  readonly #minCurvature: number;
  readonly #probe: Evaluation;
  readonly #shifted: Float64Array;
  readonly #score: Float64Array;
  /** The gradients of the log density to either side of a point. */
  readonly #sides: [Float64Array, Float64Array];

  constructor(frame: Frame, minCurvature: number) {
    const vector = (): Float64Array => new Float64Array(frame.centre.length);
    this.#frame = frame;
    this.#minCurvature = minCurvature;
    this.#probe = { position: vector(), gradient: vector(), logDensity: Number.NaN };
    this.#shifted = vector();
    this.#score = vector();
    this.#sides = [vector(), vector()];
  }

  /** It costs 2 × dimension gradients. */
  *metricAt(point: Float64Array): Evaluating<SoftAbs | undefined> {
    const size = point.length;
    const [ahead, behind] = this.#sides;
    const hessian = new Float64Array(size * size);
    for (let row = 0; row < size; row++) {
      if (!(yield* this.#straddle(point, row))) return undefined;
      for (let column = 0; column < size; column++) {
        const half = (behind[column] - ahead[column]) / (4 * DIFFERENCE);
        hessian[row * size + column] += half;
        hessian[column * size + row] += half;
      }
    }
    return hessian.every(Number.isFinite) ? new SoftAbs(hessian, size, this.#minCurvature) : undefined;
  }

  /** It costs about dimension² gradients. */
  *siteAt(point: Float64Array): Evaluating<Site | undefined> {
    yield this.#aim(point);
    const logDensity = this.#read(this.#score);
    const metric = Number.isFinite(logDensity) && (yield* this.metricAt(point));
    const thirdDerivatives = metric && (yield* this.#thirdDerivatives(point));
    if (!metric || !thirdDerivatives) return undefined;
    return { point, logDensity, gradient: this.#score.map((slope) => -slope), metric, thirdDerivatives };
  }

  /** The second difference of the gradient along two axes at once holds those along each, and twice the mixed one. */
  *#thirdDerivatives(point: Float64Array): Evaluating<Float64Array | undefined> {
    const size = point.length;
    const [ahead, behind] = this.#sides;
    const third = new Float64Array(size ** 3);
    const at = (first: number, second: number): number => (first * size + second) * size;
    for (let first = 0; first < size; first++) {
      for (let second = first; second >= 0; second--) {
        const isMixed = second < first;
        if (!(yield* this.#straddle(point, first, isMixed ? second : undefined))) return undefined;
        for (let axis = 0; axis < size; axis++) {
          let bend = (2 * this.#score[axis] - ahead[axis] - behind[axis]) / DIFFERENCE ** 2;
          if (isMixed) bend = (bend - third[at(first, first) + axis] - third[at(second, second) + axis]) / 2;
          third[at(first, second) + axis] = third[at(second, first) + axis] = bend;
        }
      }
    }
    return third.every(Number.isFinite) ? third : undefined;
  }

  /** Fills `#sides` for a shift along one axis or two, and says whether both are in the support. */
  *#straddle(point: Float64Array, axis: number, other?: number): Evaluating<boolean> {
    for (let side = 0; side < 2; side++) {
      const shift = side === 0 ? DIFFERENCE : -DIFFERENCE;
      this.#shifted.set(point);
      this.#shifted[axis] += shift;
      if (other !== undefined) this.#shifted[other] += shift;
      yield this.#aim(this.#shifted);
      if (!Number.isFinite(this.#read(this.#sides[side]))) return false;
    }
    return true;
  }

  #aim(point: Float64Array): Evaluation {
    this.#probe.position.set(this.#frame.centre);
    drift(this.#frame.factor, this.#probe.position, point, 1);
    return this.#probe;
  }

  #read(score: Float64Array): number {
    whitenGradient(this.#frame.factor, this.#probe.gradient, score);
    return this.#probe.logDensity;
  }
}
