import { describe, expect, it } from 'vitest';
import { takeInputs } from '../../../../workers/methods/cross-fitting/lesson.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { logDensities, moments } from '../../../../workers/predictive/per-row.ts';
import { fitMethod, logScore, predict, regression } from '../harness.ts';

const line = ([x], random) => x + 0.3 * random.normal();

describe.each(['bayesian-linear', 'gaussian-process'])('%s', (method) => {
  it('samples a table with too many rows, says so, and numbers rows as the table does', async () => {
    const problem = regression(1000, 2, line);
    const { outOfFold, folds, warnings } = await fitMethod(method, problem, { maxRows: 100 });
    expect(warnings).toEqual([expect.stringContaining('a random 100 of the 1,000 rows')]);
    const values = Float64Array.from(outOfFold.rows, (row) => problem.outcome.values[row]);
    // The truth scores -0.21, and answers for the wrong rows would score below -5.
    expect(mean(logDensities(outOfFold.mixture.targets[0], values))).toBeGreaterThan(-0.5);

    const heldOut = moments(outOfFold.mixture.targets[0]).means;
    for (const { rows, posterior } of folds) {
      const again = moments((await predict(await posterior(), takeInputs(problem.inputs, rows))).targets[0]).means;
      for (const [index, row] of rows.entries())
        expect(again[index]).toBeCloseTo(heldOut[outOfFold.rows.indexOf(row)], 6);
    }
  });

  it('fits the logarithm under the lognormal likelihood', async () => {
    const make = (seed) => regression(150, 2, (point, random) => Math.exp(line(point, random)), seed);
    const { posterior } = await fitMethod(method, { ...make(1), likelihood: 'lognormal' });
    expect((await predict(posterior, make(2).inputs)).targets[0][0].family).toBe('lognormal');
    const plain = await fitMethod(method, make(1));
    expect(await logScore(posterior, make(2))).toBeGreaterThan((await logScore(plain.posterior, make(2))) + 0.3);
  });

  it('answers finitely when the target is an exact function of repeated inputs', async () => {
    const problem = regression(60, 4, ([x]) => 2 * x);
    const { values } = problem.inputs;
    for (let start = 0; start < values.length; start += 4) values.fill(values[start], start, start + 4);
    const { posterior } = await fitMethod(method, problem);
    const { means, variances } = moments((await predict(posterior, problem.inputs)).targets[0]);
    for (const [row, value] of problem.outcome.values.entries()) expect(means[row]).toBeCloseTo(value, 2);
    expect(variances.every((variance) => variance > 0 && variance < 1e-3)).toBe(true);
  });
});
