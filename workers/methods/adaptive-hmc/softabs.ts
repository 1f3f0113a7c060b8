/**
 * A metric from the density itself: its Hessian, with each eigenvalue made positive (Betancourt, "A General Metric for
 * Riemannian Manifold Hamiltonian Monte Carlo").
 */
import { symmetricEigen } from '../../numeric/eigen.ts';
import { dot, multiplyTransposed, multiplyVector } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';

/** Eigenvalues that are closer than this share of their softened size count as equal. */
const TIE = 1e-6;

/** G = Qᵀ diag(λ coth(λ / floor)) Q, for a Hessian Qᵀ diag(λ) Q. */
export class SoftAbs {
  readonly #floor: number;
  readonly #curvatures: Float64Array;
  readonly #axes: Float64Array;
  readonly #masses: Float64Array;
  #slopes: Float64Array | undefined;

  /** @param floor the least eigenvalue that the metric can have */
  constructor(hessian: Float64Array, dimension: number, floor: number) {
    const { values, vectors } = symmetricEigen(hessian, dimension);
    this.#floor = floor;
    this.#curvatures = values;
    this.#axes = vectors;
    this.#masses = values.map((value) => (value === 0 ? floor : value / Math.tanh(value / floor)));
  }

  /** From N(0, G). */
  drawMomentum(random: Random): Float64Array {
    const alongAxes = this.#masses.map((mass) => Math.sqrt(mass) * random.normal());
    return multiplyTransposed(this.#axes, alongAxes);
  }

  /** G⁻¹ p */
  velocity(momentum: Float64Array): Float64Array {
    return multiplyTransposed(this.#axes, this.#velocityAlongAxes(momentum));
  }

  /** √(xᵀ G x), of a displacement. */
  length(displacement: Float64Array): number {
    const alongAxes = multiplyVector(this.#axes, displacement);
    return Math.sqrt(alongAxes.reduce((total, part, axis) => total + this.#masses[axis] * part * part, 0));
  }

  /** √(pᵀ G⁻¹ p), of a momentum. */
  dualLength(momentum: Float64Array): number {
    return Math.sqrt(dot(momentum, this.velocity(momentum)));
  }

  /** (log det G + pᵀ G⁻¹ p) / 2 */
  kineticEnergy(momentum: Float64Array): number {
    return this.#masses.reduce((total, mass) => total + Math.log(mass), this.dualLength(momentum) ** 2) / 2;
  }

  /** [dimension, dimension]: the derivative of the kinetic energy by each entry of the Hessian. */
  sensitivity(momentum: Float64Array): Float64Array {
    const [axes, masses] = [this.#axes, this.#masses];
    const size = masses.length;
    this.#slopes ??= this.#dividedDifferences();
    const slopes = this.#slopes;
    const velocity = this.#velocityAlongAxes(momentum);
    const result = new Float64Array(size * size);
    const mixed = new Float64Array(size);
    for (let first = 0; first < size; first++) {
      mixed.fill(0);
      for (let second = 0; second < size; second++) {
        const ofVolume = first === second ? 1 / masses[first] : 0;
        const weight = (slopes[first * size + second] * (ofVolume - velocity[first] * velocity[second])) / 2;
        for (let column = 0; column < size; column++) mixed[column] += weight * axes[second * size + column];
      }
      for (let row = 0; row < size; row++) {
        const weight = axes[first * size + row];
        for (let column = 0; column < size; column++) result[row * size + column] += weight * mixed[column];
      }
    }
    return result;
  }

  #velocityAlongAxes(momentum: Float64Array): Float64Array {
    const velocity = multiplyVector(this.#axes, momentum);
    for (let axis = 0; axis < velocity.length; axis++) velocity[axis] /= this.#masses[axis];
    return velocity;
  }

  /** [dimension, dimension]: the slope of the softening between each two eigenvalues. */
  #dividedDifferences(): Float64Array {
    const [curvatures, masses] = [this.#curvatures, this.#masses];
    const size = masses.length;
    return this.#axes.map((_, index) => {
      const [first, second] = [Math.floor(index / size), index % size];
      const gap = curvatures[first] - curvatures[second];
      if (Math.abs(gap) > TIE * masses[first]) return (masses[first] - masses[second]) / gap;
      return softAbsSlope(curvatures[first] / this.#floor);
    });
  }
}

/** The derivative of x coth x, whose closed form cancels near 0. */
function softAbsSlope(x: number): number {
  return Math.abs(x) < 1e-4 ? (2 * x) / 3 : 1 / Math.tanh(x) - x / Math.sinh(x) ** 2;
}
