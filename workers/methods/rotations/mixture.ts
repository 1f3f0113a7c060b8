/** A mixture of von Mises-Fisher laws on SO(2) or SO(3), whose rotations Z may be measured as X ~ exp(κ ⟨Z, X⟩). */
import { dot, rowOf } from '../../numeric/linear-algebra.ts';
import { identity, type Matrix } from './group.ts';
import { linearTerms, matrixOf } from './terms.ts';
import { logNormaliser } from './von-mises-fisher.ts';

/** [components, linear terms + 1]: each component's coefficients, and then its share. */
export type Packed = Float64Array;

export interface Component {
  matrix: Matrix;
  share: number;
}

export function unpack(packed: Packed, size: number): Component[] {
  const width = linearTerms(size).length + 1;
  return Array.from({ length: packed.length / width }, (_, index) => {
    const own = rowOf(packed, width, index);
    return { matrix: matrixOf(own.slice(0, -1)), share: own[width - 1] };
  });
}

/** The noise is conjugate: given X, the true rotation is von Mises-Fisher with this matrix. */
export function posteriorMatrix(matrix: Matrix, point: Matrix, noiseConcentration: number): Matrix {
  return matrix.map((value, index) => value + noiseConcentration * point[index]);
}

/** For each component, the logarithm of its share times its density at a measured rotation. */
export function logJointsOf(
  components: Component[],
  size: number,
  noiseConcentration?: number,
): (point: Matrix) => Float64Array {
  const offsets = Float64Array.from(components, ({ matrix, share }) => Math.log(share) - logNormaliser(matrix));
  if (noiseConcentration === undefined)
    return (point) => offsets.map((offset, index) => offset + dot(components[index].matrix, point));
  const ofNoise = logNormaliser(identity(size).map((value) => noiseConcentration * value));
  return (point) =>
    offsets.map(
      (offset, index) =>
        offset - ofNoise + logNormaliser(posteriorMatrix(components[index].matrix, point, noiseConcentration)),
    );
}
