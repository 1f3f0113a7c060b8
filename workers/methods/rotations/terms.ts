/** The statistics of an exponential family on SO(N): products of the matrix's entries. */
import { dot, rowOf } from '../../numeric/linear-algebra.ts';
import { Random } from '../../numeric/random.ts';
import { concatenate, takeColumn } from '../../numeric/rows.ts';
import { dimensionOf, type Matrix, sizeOf, tangent } from './group.ts';
import { project } from './projection.ts';

/** The places of its factors in the flat matrix. */
export type Term = number[];

/** Those of the von Mises-Fisher family. A turn of the plane has only a cosine and a sine. */
export function linearTerms(size: number): Term[] {
  return size === 2 ? [[0], [2]] : Array.from({ length: size * size }, (_, entry) => [entry]);
}

/** F, from the coefficients of the linear terms. */
export function matrixOf(coefficients: Float64Array): Matrix {
  if (coefficients.length > 2) return coefficients;
  const [cos, sin] = coefficients;
  return Float64Array.of(cos / 2, -sin / 2, sin / 2, cos / 2);
}

/** A basis of the polynomials up to a degree, without the constant. */
export function termsUpTo(size: number, degree: number): Term[] {
  const entries = linearTerms(size).flat();
  const byDegree: Term[][] = [[[]]];
  for (let last = 0; last < degree; last++)
    byDegree.push(
      byDegree[last].flatMap((term) =>
        entries.filter((entry) => entry >= (term.at(-1) ?? 0)).map((entry) => [...term, entry]),
      ),
    );
  return independentTerms(size, byDegree.slice(1).flat());
}

/** Without each term that, on rotations, is a constant and a combination of earlier ones. */
export function independentTerms(size: number, terms: Term[]): Term[] {
  const random = new Random('independent terms');
  const probes = Array.from({ length: 2 * terms.length + 10 }, () =>
    project(Float64Array.from(random.normals(size * size))),
  );
  const jacobians = concatenate(probes.map((probe) => jacobianAt(probe, terms)));
  const basis: Float64Array[] = [];
  return terms.filter((_, place) => {
    const rest = takeColumn(jacobians, terms.length, place);
    for (const known of basis) {
      const shared = dot(known, rest);
      for (let index = 0; index < rest.length; index++) rest[index] -= shared * known[index];
    }
    const length = Math.sqrt(dot(rest, rest));
    if (length < 1e-7) return false;
    basis.push(rest.map((value) => value / length));
    return true;
  });
}

export function valuesAt(point: Matrix, terms: Term[]): number[] {
  return terms.map((term) => term.reduce((product, entry) => product * point[entry], 1));
}

/** The derivatives of the terms along the group, [dimension, terms]. */
export function jacobianAt(point: Matrix, terms: Term[]): Float64Array {
  const dimension = dimensionOf(sizeOf(point));
  const jacobian = new Float64Array(dimension * terms.length);
  const [gradient, derivatives] = [new Float64Array(point.length), new Float64Array(dimension)];
  for (const [place, term] of terms.entries()) {
    gradient.fill(0);
    for (let factor = 0; factor < term.length; factor++) {
      let others = 1;
      for (let other = 0; other < term.length; other++) if (other !== factor) others *= point[term[other]];
      gradient[term[factor]] += others;
    }
    tangent(point, gradient, derivatives);
    for (let plane = 0; plane < dimension; plane++) jacobian[plane * terms.length + place] = derivatives[plane];
  }
  return jacobian;
}

/** The same at each of the points, [points, dimension, terms]. */
export function jacobiansAt(points: Float64Array, size: number, terms: Term[]): Float64Array {
  const length = points.length / size ** 2;
  return concatenate(Array.from({ length }, (_, index) => jacobianAt(rowOf(points, size * size, index), terms)));
}
