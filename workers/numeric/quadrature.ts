/** Ascending nodes, and weights that sum to 1. With n nodes, the mean of a polynomial of degree below 2n is exact. */
export interface QuadratureRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** b(k) in the recurrence x p(k) = b(k + 1) p(k + 1) + b(k) p(k - 1) of a symmetric law's orthonormal polynomials. */
type Recurrence = (degree: number) => number;

const BISECTIONS = 64;

/** The rule for means under the standard normal distribution. Finding a rule is slow next to using it: keep it. */
export function gaussHermite(count: number): QuadratureRule {
  return gaussRule(count, Math.sqrt, 2 * Math.sqrt(count));
}

/** The rule for integrals from `lower` to `upper`, divided by the length of that interval. */
export function gaussLegendre(count: number, lower = 0, upper = 1): QuadratureRule {
  const { nodes, weights } = gaussRule(count, (degree) => degree / Math.sqrt(4 * degree * degree - 1), 1);
  return { nodes: nodes.map((node) => lower + 0.5 * (node + 1) * (upper - lower)), weights };
}

/** The weighted mean of a function over the nodes of a rule. */
export function expectation({ nodes, weights }: QuadratureRule, integrand: (node: number) => number): number {
  let sum = 0;
  for (let index = 0; index < nodes.length; index++) sum += weights[index] * integrand(nodes[index]);
  return sum;
}

/** The nodes are the roots of p(count), which all lie within `reach` of zero. */
function gaussRule(count: number, recurrence: Recurrence, reach: number): QuadratureRule {
  const nodes = new Float64Array(count);
  for (let index = 0; 2 * index + 1 < count; index++) {
    let lower = -reach;
    let upper = 0;
    for (let bisection = 0; bisection < BISECTIONS; bisection++) {
      const middle = 0.5 * (lower + upper);
      if (rootsBelow(middle, count, recurrence) > index) upper = middle;
      else lower = middle;
    }
    nodes[index] = lower;
    nodes[count - 1 - index] = -lower;
  }
  return { nodes, weights: nodes.map((node) => christoffelWeight(node, count, recurrence)) };
}

/** Sturm's count: the negative pivots of the Jacobi matrix minus x. */
function rootsBelow(x: number, count: number, recurrence: Recurrence): number {
  let roots = 0;
  let pivot = -x;
  for (let degree = 1; degree <= count; degree++) {
    if (pivot < 0) roots++;
    pivot = -x - recurrence(degree) ** 2 / pivot;
  }
  return roots;
}

/** One over the sum of squares of the polynomials of degree below `count`. */
function christoffelWeight(node: number, count: number, recurrence: Recurrence): number {
  let earlier = 0;
  let value = 1;
  let squares = 1;
  for (let degree = 1; degree < count; degree++) {
    [earlier, value] = [
      value,
      (node * value - (degree > 1 ? recurrence(degree - 1) * earlier : 0)) / recurrence(degree),
    ];
    squares += value * value;
  }
  return 1 / squares;
}
