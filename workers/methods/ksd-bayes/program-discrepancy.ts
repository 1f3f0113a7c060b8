/** The squared discrepancy of a density that a Stan program describes. */
import type { Density } from '../../numeric/density.ts';
import { dot, multiplyVector, rowOf } from '../../numeric/linear-algebra.ts';
import type { RowProgram } from '../../stan/rows.ts';
import type { WeightedKernel } from './kernel.ts';
import type { LinearScores } from './quadratic.ts';

/** The program's rows, and how each cell follows from the kernel's point. All are [rows, columns]. */
export interface MappedRows {
  cells: Float64Array;
  /** The cell's slope in the point. */
  stretches: Float64Array;
  /** The slope of that slope's logarithm. */
  bends: Float64Array;
}

/** In standardised units. */
const DIFFERENCE = 1e-4;

export class ProgramDiscrepancy {
  readonly #program: RowProgram;
  readonly #mapped: MappedRows;
  readonly #kernel: WeightedKernel;
  /** [rows, rows] */
  readonly #gram: Float64Array;
  /** [columns][rows]: the sum of g M over the other rows. */
  readonly #pushes: Float64Array[];
  /** Scratch space. */
  readonly #moved: Float64Array;
  readonly #gradients: { position: Float64Array };

  constructor(program: RowProgram, mapped: MappedRows, kernel: WeightedKernel) {
    const { rows, columns, weights } = kernel;
    this.#program = program;
    this.#mapped = mapped;
    this.#kernel = kernel;
    this.#gram = new Float64Array(rows * rows);
    this.#pushes = Array.from({ length: columns }, () => new Float64Array(rows));
    this.#moved = new Float64Array(columns);
    this.#gradients = { position: new Float64Array(program.model.dimension) };
    const slopes = new Float64Array(columns);
    for (let row = 0; row < rows; row++) {
      for (let other = 0; other < rows; other++) {
        this.#gram[row * rows + other] = kernel.between(row, other, slopes);
        for (let column = 0; column < columns; column++)
          this.#pushes[column][row] += slopes[column] * weights[other * columns + column];
      }
    }
  }

  /** prior × exp(-weight × rows × KSD²) */
  posterior(weight: number): Density {
    const { prior, model } = this.#program;
    const { rows, columns } = this.#kernel;
    const direction = new Float64Array(columns);
    return {
      dimension: prior.dimension,
      operations: rows * (2 * rows * columns + 3 * (model.operations + 100)),
      logDensity: (position, gradient): number => {
        const logPrior = prior.logDensity(position, gradient);
        const scores = Number.isFinite(logPrior) ? this.#scoresAt(position) : undefined;
        if (!scores) return -Infinity;
        const pulls = scores.map((own, column) =>
          multiplyVector(this.#gram, own).map((value, row) => value + this.#pushes[column][row]),
        );
        const total = scores.reduce(
          (sum, own, column) => sum + dot(own, pulls[column]) + dot(own, this.#pushes[column]),
          0,
        );
        for (let row = 0; gradient && row < rows; row++) {
          for (let column = 0; column < columns; column++)
            direction[column] = (-2 * weight * pulls[column][row]) / rows;
          this.#addScoreSlopes(position, row, direction, gradient);
        }
        const value = logPrior - (weight * total) / rows;
        return Number.isFinite(value) ? value : -Infinity;
      },
    };
  }

  /** The scores near a position, as linear in a step from it that is measured in `units`. */
  linearised(position: Float64Array, units: Float64Array): LinearScores {
    const { columns, points } = this.#kernel;
    const size = position.length;
    const scores = this.#scoresAt(position) as Float64Array[];
    const slopes = new Float64Array(points.length * size);
    for (let cell = 0; cell < points.length; cell++) {
      const direction = new Float64Array(columns).fill(1, cell % columns, (cell % columns) + 1);
      this.#addScoreSlopes(position, Math.floor(cell / columns), direction, rowOf(slopes, size, cell));
    }
    return {
      dimension: size,
      reach: size,
      places: new Int32Array(columns * size).map((_, index) => index % size),
      slopes: slopes.map((slope, index) => slope * units[index % size]),
      offsets: points.map((_, cell) => scores[cell % columns][Math.floor(cell / columns)]),
    };
  }

  /** [columns][rows]: z, or nothing if a row is impossible. */
  #scoresAt(position: Float64Array): Float64Array[] | undefined {
    const { rows, columns, weights, weightSlopes } = this.#kernel;
    const { cells, stretches, bends } = this.#mapped;
    const scores = this.#pushes.map(() => new Float64Array(rows));
    const wanted = { observation: new Float64Array(columns) };
    for (let row = 0, cell = 0; row < rows; row++) {
      if (this.#program.logLikelihood(position, rowOf(cells, columns, row), wanted) === -Infinity) return undefined;
      for (let column = 0; column < columns; column++, cell++)
        scores[column][row] =
          weights[cell] * (wanted.observation[column] * stretches[cell] + bends[cell]) + weightSlopes[cell];
    }
    return scores;
  }

  /**
   * Adds the gradient of `direction` · z for one row. A tape has first derivatives only, but the order of the two does not
   * matter: this is how the gradient of the log density changes as the row moves.
   */
  #addScoreSlopes(position: Float64Array, row: number, direction: Float64Array, sum: Float64Array): void {
    const { columns, weights } = this.#kernel;
    const { cells, stretches } = this.#mapped;
    const [first, moved, gradient] = [row * columns, this.#moved, this.#gradients.position];
    let largest = 0;
    for (let column = 0; column < columns; column++)
      largest = Math.max(largest, Math.abs(direction[column] * weights[first + column]));
    if (largest === 0) return;
    for (let sign = -1; sign <= 1; sign += 2) {
      const step = (sign * DIFFERENCE) / largest;
      for (let column = 0, cell = first; column < columns; column++, cell++)
        moved[column] = cells[cell] + step * direction[column] * weights[cell] * stretches[cell];
      this.#program.logLikelihood(position, moved, this.#gradients);
      for (let axis = 0; axis < sum.length; axis++) sum[axis] += gradient[axis] / (2 * step);
    }
  }
}
