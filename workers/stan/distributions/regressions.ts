/** Generalised linear models: a distribution of one number, whose first parameter is `alpha + x * beta`. */
import { matrixProduct } from '../functions/product.ts';
import { add } from '../tape/arithmetic.ts';
import { demand } from '../tape/control.ts';
import { apply, linear } from '../tape/record.ts';
import type { Real } from '../tape/trace.ts';
import { Container, itemsOf, shapeOf, type Value, vectorOf, zipValues } from '../values.ts';
import { casesOf } from './checks.ts';
import type { Multivariate, Univariate } from './contract.ts';

/** @param x a matrix, or one row that serves every case */
function predictor(x: Value, alpha: Value, beta: Value, name: string): Value {
  const isRow = shapeOf(x).length === 1;
  const rows = isRow ? new Container([1, ...shapeOf(x)], itemsOf(x)) : (x as Container);
  const { items } = matrixProduct(rows, new Container([...shapeOf(beta), 1], itemsOf(beta)));
  return zipValues(isRow ? items[0] : vectorOf(items), alpha, add, `The rows of x and alpha in ${name}`);
}

export function regression(name: string, law: Univariate): Multivariate {
  const subjects = law.arguments.map(
    (argument, index) => `The ${index === 1 ? 'predictor' : argument.name} of ${name}`,
  );
  const weights = law.terms.map(({ weight = 1 }) => weight);
  return {
    kind: 'multivariate',
    logDensity([y, x, alpha, beta, ...dispersion]): Real {
      const values = [y, predictor(x, alpha, beta, name), ...dispersion];
      const cases = casesOf(values, [0, 0, 0], name).map((row) => row.flat());
      const terms = cases.flatMap((row) => {
        for (const [index, { domain }] of law.arguments.entries()) demand(row[index], domain, subjects[index]);
        return law.terms.map(({ of, kernel }) =>
          apply(
            kernel,
            of.map((index) => row[index]),
          ),
        );
      });
      return linear(
        terms,
        cases.flatMap(() => weights),
        cases.length * (law.constant ?? 0),
      );
    },
  };
}
