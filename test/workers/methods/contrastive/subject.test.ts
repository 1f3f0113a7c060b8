import { expect, it } from 'vitest';
import { subjectOf } from '../../../../workers/jobs/draws/subject.ts';
import { Random } from '../../../../workers/numeric/random.ts';

it('reports several observations as arrays whose first index is the observation', async () => {
  const program =
    'data { real x; } parameters { vector[2] z; } model { target += x * z[1]; } generated quantities { real y = x + z[2]; }';
  const work = { program, plan: { method: 'prior-contrastive-vi', seed: 1 } };
  const { model } = await subjectOf({ work, request: { observed: [{ x: 10 }, { x: 20 }] } }, undefined);
  const position = Float64Array.of(1, 2, 3, 4);
  expect(model.names).toEqual({
    parameters: ['z[1,1]', 'z[2,1]', 'z[1,2]', 'z[2,2]'],
    transformed: [],
    generated: ['y[1]', 'y[2]'],
  });
  expect([...model.quantitiesAt(position, new Random(1))]).toEqual([1, 3, 2, 4, 12, 24]);
  expect(model.logDensity(position)).toBe(70);
});
