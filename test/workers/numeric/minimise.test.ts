import { expect, it } from 'vitest';
import { finish, minimise } from '../../../workers/numeric/minimise.ts';

function minimum(objective, start, evaluations) {
  function* paused(point) {
    yield 1;
    const [value, ...gradient] = objective(point);
    return { value, gradient: Float64Array.from(gradient) };
  }
  return finish(minimise(paused, Float64Array.from(start), { evaluations, tolerance: 1e-12 }));
}

it("follows Rosenbrock's valley in far fewer steps than gradient descent's thousands", () => {
  const valley = ([x, y]) => [
    (1 - x) ** 2 + 100 * (y - x * x) ** 2,
    2 * (x - 1) - 400 * x * (y - x * x),
    200 * (y - x * x),
  ];
  for (const coordinate of minimum(valley, [-1.2, 1], 100)) expect(coordinate).toBeCloseTo(1, 4);
});

it('steps back from points at which the objective is not a number', () => {
  expect(minimum(([x]) => [20 * x - Math.log(x), 20 - 1 / x], [0.5], 60)[0]).toBeCloseTo(0.05, 5);
});
