import { describe, expect, it } from 'vitest';
import { DEEP_GP_METHODS } from '../../../../shared/contracts/methods/deep-gp.ts';
import { rowsWhere } from '../../../../workers/numeric/rows.ts';
import { fitMethod, logScore, regression } from '../harness.ts';

const SMALL = { inducingPoints: 10, steps: 300, learningRate: 0.08 };

describe('robust-dgp', () => {
  it('names the wild rows and the input that matters, and learns the noise of the rest', async () => {
    const draw = ([a], random) => 10 * Math.sin(1.5 * a) + random.normal();
    const problem = regression(100, 2, draw);
    const wild = [5, 20, 35, 50, 65, 80, 95];
    for (const row of wild) problem.outcome.values[row] += 1000;
    const { posterior, insights, findings } = await fitMethod('robust-dgp', problem, SMALL);
    const typical = findings.rowWeights.toSorted()[50];
    expect([...rowsWhere(100, (row) => findings.rowWeights[row] < 0.1 * typical)]).toEqual(wild);
    expect(findings.relevance[1]).toBeLessThan(0.1 * findings.relevance[0]);
    expect(Math.abs(Math.log(insights.noiseStd[0]))).toBeLessThan(0.4);
    expect(insights.kernels.map(({ lengthScales }) => lengthScales.length)).toEqual([2, 2]);
    expect(insights.evidence.type).toBe('generalised');
    // The truth scores -1.42.
    expect(await logScore(posterior, regression(200, 2, draw, 2))).toBeGreaterThan(-1.7);
  });

  it('follows a jump more closely with an inner layer than without', async () => {
    const problem = regression(100, 1, ([a], random) => 5 * Math.sign(a) + 0.25 * random.normal());
    const fitWith = (layers) => fitMethod('robust-dgp', problem, { ...SMALL, layers, loss: 'nll' });
    const [shallow, deep] = [(await fitWith(1)).insights, (await fitWith(2)).insights];
    expect(deep.evidence.type).toBe('lower-bound');
    expect(deep.evidence.value).toBeGreaterThan(shallow.evidence.value + 20);
    expect(deep.noiseStd[0]).toBeLessThan(0.6 * shallow.noiseStd[0]);
  });

  it.each([
    [{ divergence: 'kl', divergenceOrder: 0.5 }, /divergenceOrder.*"renyi"/],
    [{ layers: 1, draws: 8 }, /draws.*inner layers/],
    [{ layers: 8, inducingPoints: 512 }, /can have 108 inducing points/],
  ])('refuses %j', (options, message) => {
    expect(DEEP_GP_METHODS[0].refusal({ options, targets: [{}] })).toMatch(message);
  });
});
