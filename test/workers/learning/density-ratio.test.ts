import { describe, expect, it } from 'vitest';
import { correlated, runTrial, shifted } from '../../../bench/density-ratio/problems.ts';
import { needs } from '../../../shared/storage/job-records.ts';
import { areaUnderCurve } from '../../../workers/methods/density-ratio/calibration.ts';
import { normalCdf } from '../../../workers/numeric/normal.ts';
import { cpu } from '../methods/harness.ts';
import { fitRecords, serve, submitFit } from './fit-harness.ts';
import { generate } from './harness.ts';

const LINEAR = { hidden: [], folds: 2, steps: 100, learningRate: 0.05 };

describe('on known ratios', () => {
  it('finds x - 0.5 for a Gaussian shifted by 1', async () => {
    const { error, figures } = await runTrial(
      { change: shifted(1), width: 1, rows: 50_000, options: { ...LINEAR, steps: 30 } },
      cpu,
    );
    expect(error).toBeLessThan(0.03);
    expect(Math.abs(figures.klDivergence - 0.5)).toBeLessThan(0.03);
    expect(figures.auc).toBeCloseTo(normalCdf(Math.SQRT1_2), 2);
  });

  it('finds a change of correlation in tables of unequal length, where a linear ratio finds nothing', async () => {
    const trial = { change: correlated(0.8), width: 2, rows: 1000, referenceRows: 3000 };
    const { figures, error } = await runTrial(
      { ...trial, options: { loss: 'reverse-kl', hidden: [32], folds: 2, learningRate: 0.02, steps: 300 } },
      cpu,
    );
    expect(Math.abs(figures.klDivergence - trial.change.klDivergence)).toBeLessThan(0.1);
    expect(error).toBeLessThan(0.3);
    expect((await runTrial({ ...trial, options: LINEAR }, cpu)).figures.klDivergence).toBe(0);
  });

  it('reports no difference between small tables that a network can learn by heart', async () => {
    const options = { hidden: [16], folds: 2, steps: 100, learningRate: 0.03 };
    const { figures, error, warnings } = await runTrial({ change: shifted(0), width: 20, rows: 40, options }, cpu);
    expect({ ...figures, error }).toEqual({
      klDivergence: 0,
      auc: 0.5,
      contrastLoss: expect.closeTo(Math.log(4)),
      error: 0,
    });
    expect(warnings).toEqual([expect.stringContaining('cannot be told apart')]);
  });

  it('warns of tables that do not overlap', async () => {
    const { figures, warnings } = await runTrial({ change: shifted(20), width: 1, rows: 200, options: LINEAR }, cpu);
    expect(figures.klDivergence).toBeLessThan(10);
    expect(warnings).toEqual([expect.stringContaining('100% of the rows of "dataset" lie where')]);
  });

  it('counts a tie as half in the area under the curve', () => {
    expect(areaUnderCurve([Float64Array.of(1, 3), Float64Array.of(0, 1, 2, 4)])).toBe((1.5 + 3) / 8);
  });
});

describe('on tables', () => {
  const orders = (rows, missing, seed) =>
    generate(
      rows,
      (random, row) => ({ id: row + 1, amount: random.uniform() < missing ? null : 1e9 + random.normal(), shop: 'a' }),
      seed,
    );
  const [records, reference] = [orders(1000, 0.4, 1), orders(3000, 0.1, 2)];
  const request = { method: 'density-ratio', reference, options: LINEAR };

  it('compares missing cells, and leaves out ids and constants', async () => {
    const swapped = reference.map(({ id, amount, shop }) => ({ shop, amount, id }));
    const fitted = await fitRecords(records, { ...request, reference: swapped });
    expect(fitted.features.map(({ name }) => name)).toEqual(['amount']);
    expect(fitted.warnings).toEqual([expect.stringContaining('row id'), expect.stringContaining('same value')]);
    const lines = [...fitted.tables[0].rows];
    expect([lines.length, lines[1000]]).toEqual([4000, ['reference', 0, expect.any(Number)]]);
    const model = await serve(fitted);
    const { predictions } = await model.ask({ rows: [{ amount: null }, { amount: 1e9 }, { amount: 1e300 }] });
    expect(Math.abs(predictions[0].ratio - 4)).toBeLessThan(0.6);
    expect(predictions[1].probability).toBeCloseTo(0.6 / (0.6 + 0.9), 1);
    expect(predictions.map(({ outOfDistribution }) => outOfDistribution)).toEqual([false, false, true]);
    await expect(model.ask({ draws: 2 })).rejects.toThrow('cannot make new rows');
    await model.dispose();
  });

  it.each([
    [{ reference: undefined }, '"reference" is required'],
    [{ reference: reference.slice(0, 19) }, '"reference" has 19 rows'],
    [{ reference: reference.map(({ id }) => ({ id })) }, 'Column "amount" is not in "reference"'],
    [
      { reference: reference.map((row) => ({ ...row, amount: 'low' })) },
      'number in "dataset" and category in "reference"',
    ],
    [{ types: { amount: 'array' }, shapes: { amount: [100, 100] } }, 'at most 5000'],
  ])('refuses at submission: $1', async (change, message) => {
    await expect(submitFit(records, { ...request, ...change })).rejects.toThrow(message);
  });

  it('keeps the reference from deletion while its job is unfinished', () => {
    expect(needs({ type: 'fit', dataset: 'new', reference: 'old' }, 'old')).toBe(true);
  });
});
