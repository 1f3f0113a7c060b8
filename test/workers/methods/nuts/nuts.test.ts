import { describe, expect, it } from 'vitest';
import { locate } from '../../../../workers/methods/markov/leapfrog.ts';
import { unitMetric } from '../../../../workers/methods/markov/metric.ts';
import { evaluate } from '../../../../workers/methods/markov/stretch.ts';
import { nuts } from '../../../../workers/methods/nuts/nuts.ts';
import { Trajectory } from '../../../../workers/methods/nuts/trajectory.ts';
import { judge } from '../../../../workers/methods/sampling/cautions.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean, sum, variance } from '../../../../workers/numeric/statistics.ts';
import { blobs, chained, described, funnel, logGammas, momentsOf, seeded, standard } from '../sampling/densities.ts';
import { runSampler, summariesOf } from '../sampling/harness.ts';

const QUICK = { chains: 2, warmup: 200, draws: 500 };
const run = (target, options = {}) => runSampler('nuts', target, { ...QUICK, ...options });

function warningsOf(draws, dimension) {
  return judge(draws, draws.count, Object.entries(summariesOf(draws, dimension)))[1].join('\n');
}

describe('a trajectory', () => {
  it('keeps exact draws exact, with steps so long that equal weights for its points would not', async () => {
    // The logarithm of an exponential variable has a mean of -γ and a variance of π² / 6.
    const [target, random, trajectory] = [logGammas(1, 1), new Random(1), new Trajectory(1, 4)];
    const starts = new Float64Array(10_000).map(() => Math.log(-Math.log(random.uniform())));
    const ends = starts.slice();
    function* moveAll() {
      for (const [index, start] of starts.entries()) {
        const location = yield* locate(Float64Array.of(start));
        for (let move = 0; move < 3; move++) yield* trajectory.travel(location, unitMetric(1), 1.3, random);
        ends[index] = location.position[0];
      }
    }
    await evaluate(moveAll(), target);
    expect(mean(ends.map((end, index) => Math.abs(end - starts[index])))).toBeGreaterThan(1);
    expect(Math.abs(mean(ends) + 0.5772)).toBeLessThan(0.04);
    expect(Math.abs(variance(ends) - Math.PI ** 2 / 6)).toBeLessThan(0.1);
    expect(Math.abs(mean(ends.map(Math.exp)) - 1)).toBeLessThan(0.03);
  });

  it('stops within a period, even where doubling jumps from under half of one to a whole one', async () => {
    // 16 steps of this size go just past one period, so a test of the two ends alone sees no turn.
    const { columns } = await run(standard(100), { chains: 1, warmup: 30, draws: 50, metric: 'unit', stepSize: 0.42 });
    expect(Math.max(...columns.n_leapfrog__)).toBeLessThanOrEqual(15);
    expect(Math.min(...columns.n_leapfrog__)).toBeGreaterThanOrEqual(7);
  });
});

describe('nuts', () => {
  it('finds a Gaussian of any place, scales and correlation, untouched and with no warning', async () => {
    const [means, stds] = [
      [1e5, -3, 50, 0],
      [1e3, 1e-3, 1, 10],
    ];
    const draws = await runSampler('nuts', chained(means, stds, 0.95));
    for (const [axis, { mean, sd, ess }] of summariesOf(draws, 4).entries()) {
      expect(Math.abs(mean - means[axis]) / stds[axis]).toBeLessThan(0.05);
      expect(Math.abs(sd / stds[axis] - 1)).toBeLessThan(0.06);
      expect(ess).toBeGreaterThan(3000);
    }
    expect(warningsOf(draws, 4)).toBe('');
    expect(draws.diagnostics).toMatchObject({ denseChains: 4, maxDepthHits: 0, repeats: 1 });
  });

  it('takes a dense metric only where that saves work', async () => {
    const ridge = chained([0, 0, 0], [1, 1, 1], 0.995);
    const [auto, diagonal] = [await run(ridge), await run(ridge, { metric: 'diagonal' })];
    expect(auto.diagnostics.gradients).toBeLessThan(diagonal.diagnostics.gradients / 4);
    expect(diagonal.diagnostics.denseChains).toBe(0);
    expect((await run(logGammas(10, 3), { draws: 1 })).diagnostics.denseChains).toBe(0);
  });

  it('gives a dense metric when asked, even from fewer draws than dimensions', async () => {
    const { diagnostics } = await run(standard(30), { warmup: 50, draws: 20, metric: 'dense' });
    expect(diagnostics).toMatchObject({ denseChains: 2, maxDepthHits: 0 });
    await expect(run(standard(501), { metric: 'dense' })).rejects.toThrow('Leave "options.metric" out');
  });

  it("reports Stan's columns, which agree with the draws", async () => {
    const target = standard(3);
    const { columns, positions, diagnostics } = await run(target, { targetAcceptance: 0.95 });
    expect(Object.keys(columns).join()).toBe(
      'lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__',
    );
    expect(columns.lp__[7]).toBe(target.logDensity(positions.subarray(21, 24)));
    // The kinetic energy is half a chi-square.
    expect(Math.abs(mean(columns.energy__) + mean(columns.lp__) - 1.5)).toBeLessThan(0.15);
    expect(
      columns.n_leapfrog__.every(
        (steps, draw) => Math.floor(Math.log2(steps + 1)) - columns.treedepth__[draw] in [0, 1],
      ),
    ).toBe(true);
    expect(sum(columns.n_leapfrog__)).toBe(diagnostics.gradients);
    expect(new Set(columns.stepsize__).size).toBe(2);
    expect(Math.abs(diagnostics.acceptance - 0.95)).toBeLessThan(0.03);
  });

  it('shortens its steps for a curved posterior, where the size that suits the bulk diverges', async () => {
    const banana = described(2, ([x, y], gradient) => {
      gradient[0] = 2 * (y - x * x) * x - x;
      gradient[1] = x * x - y;
      return -(x * x + (y - x * x) ** 2) / 2;
    });
    const draws = await runSampler('nuts', banana);
    expect(sum(draws.columns.divergent__)).toBeLessThan(4);
    expect(Math.abs(momentsOf(draws.positions, 2, 1).mean - 1)).toBeLessThan(0.2);
  });

  it('repeats trajectories where a chain mixes slowly, within the steps of the deepest one', async () => {
    const slow = (options) => run(funnel(3), { chains: 1, warmup: 500, draws: 1000, ...options });
    const [repeated, single] = [await slow({}), await slow({ maxRepeats: 1 })];
    const jumpOf = ({ positions }) =>
      mean(positions.subarray(3).map((value, index) => (index % 3 ? 0 : (value - positions[index]) ** 2)));
    expect(repeated.diagnostics.repeats).toBeGreaterThan(2);
    expect(jumpOf(repeated)).toBeGreaterThan(2 * jumpOf(single));
    expect((await slow({ maxDepth: 1, draws: 1 })).diagnostics.repeats).toBeLessThanOrEqual(2);
  });

  it('avoids the starts at which an exponential explodes', async () => {
    // A count of 100 with a log rate of 60 x, so the rate is Gamma(100, 1).
    const steep = described(1, ([x], gradient) => {
      gradient[0] = 60 * (100 - Math.exp(60 * x));
      return 6000 * x - Math.exp(60 * x);
    });
    const { positions } = await run(steep, { chains: 8, warmup: 100, draws: 50 });
    expect(Math.abs(mean(positions.map((x) => Math.exp(60 * x))) - 100)).toBeLessThan(3);
  });

  it('keeps inside a wall, and counts the divergences of draws that thinning drops', async () => {
    const halfNormal = described(1, ([x], gradient) => {
      gradient[0] = -x;
      return x > 0 ? (-x * x) / 2 : -Infinity;
    });
    const [every, fifth] = [await run(halfNormal), await run(halfNormal, { thin: 5 })];
    expect(Math.min(...fifth.positions)).toBeGreaterThan(0);
    expect(Math.abs(mean(fifth.positions) - Math.sqrt(2 / Math.PI))).toBeLessThan(0.08);
    expect(sum(fifth.columns.divergent__)).toBeGreaterThan(1.5 * sum(every.columns.divergent__));
  });

  it('gives the same draws from a density that answers later', async () => {
    const target = logGammas(2, 2);
    const later = { ...target, logDensity: async (position, gradient) => target.logDensity(position, gradient) };
    const options = { chains: 3, warmup: 60, draws: 30, thin: 1, targetAcceptance: 0.8, maxDepth: 10, metric: 'auto' };
    expect(await nuts(later, options, seeded())).toEqual(await nuts(target, options, seeded()));
  });

  it.each([0, 1, 5, 37])('runs with a warm-up of %d and one draw', async (warmup) => {
    const { positions, diagnostics } = await run(standard(2), { warmup, draws: 1 });
    expect([...positions, ...Object.values(diagnostics)].filter(Number.isFinite)).toHaveLength(4 + 7);
  });
});

describe('the warnings of nuts', () => {
  it('tell of a funnel, and give the remedy', async () => {
    const warnings = warningsOf(await run(funnel(10), { chains: 4, draws: 300 }), 10);
    expect(warnings).toMatch(/E-BFMI of 0\.[012].*non-centred/);
    expect(warnings).toMatch(/have not mixed/);
  });

  it('tell of divergences in a narrow funnel', async () => {
    expect(warningsOf(await run(funnel(2), { chains: 4 }), 2)).toMatch(/ended in a divergence/);
  });

  it('tell of trajectories that are cut short', async () => {
    const { warnings, columns } = await run(chained([0, 0], [1, 100]), { metric: 'unit', maxDepth: 3 });
    expect(Math.max(...columns.n_leapfrog__)).toBe(7);
    expect(warnings.join()).toMatch(/greatest depth, 3.*options\.maxDepth/);
  });

  it('tell of a chain that is stuck in a lesser mode', async () => {
    const modes = blobs([
      { weight: 1, mean: [-1], variance: 0.003 },
      { weight: 1e-20, mean: [1], variance: 0.003 },
    ]);
    const { warnings } = await run(modes, { chains: 6, warmup: 100, draws: 50 });
    expect(warnings.join()).toMatch(/Chain \d stayed.*"init"/);
  });

  it('tell of an improper posterior', async () => {
    const draws = await run(
      described(1, () => 0),
      { maxDepth: 4, draws: 100 },
    );
    expect(warningsOf(draws, 1)).toMatch(/may be improper/);
  });

  it.each([1, 4])("measure a Gaussian's E-BFMI as 1, with a thinning of %d", async (thin) => {
    const { diagnostics } = await run(standard(4), { chains: 1, draws: 1500, thin });
    expect(Math.abs(diagnostics.minEbfmi - 1)).toBeLessThan(0.2);
  });
});
