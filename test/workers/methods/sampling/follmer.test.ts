import { describe, expect, it } from 'vitest';
import { planSampling } from '../../../../api/jobs/sampling-plan.ts';
import { estimatedDrift } from '../../../../workers/methods/sampling/follmer/drift.ts';
import { exactDrift, modesOf } from '../../../../workers/methods/sampling/follmer/mixture.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { compileModel } from '../../../../workers/stan/model.ts';
import { blobs, chained, described, edged, logGammas, momentsOf, standard } from './densities.ts';
import { runSampler } from './harness.ts';

const run = (target, options) => runSampler('schrodinger-follmer', target, options);
const pair = (at: number, right: number) => [
  { weight: 1 - right, mean: [-at], variance: 0.25 },
  { weight: right, mean: [at], variance: 0.25 },
];

function driftAt(drift, point: number[], time: number) {
  const velocity = new Float64Array(point.length);
  drift.at(Float64Array.from(point), time, velocity, new Random(1));
  return velocity;
}

function rightMode({ positions }) {
  const right = positions.filter((value) => value > 0);
  return { share: right.length / positions.length, ...momentsOf(right) };
}

describe('the drift', () => {
  it('is 0 for a standard Gaussian', () => {
    for (const drift of [
      exactDrift(modesOf([{ mean: [0, 0], variance: 1 }])),
      estimatedDrift(standard(2), 'gradient', 5),
    ])
      expect(Math.hypot(...driftAt(drift, [0.7, -2], 0.3))).toBe(0);
  });

  it('has the value that quadrature gives for a mixture', () => {
    const mixture = [
      { weight: 0.3, mean: [-2], variance: 0.25 },
      { weight: 0.7, mean: [2], variance: 0.5 },
    ];
    expect(driftAt(exactDrift(modesOf(mixture)), [0.4], 0.5)[0]).toBeCloseTo(2.205937, 5);
  });

  it.each(['gradient', 'stein'] as const)('agrees with its %s estimate for a full covariance', (form) => {
    const exact = exactDrift(
      modesOf([
        {
          mean: [1, -0.5],
          covariance: [
            [0.25, 0.24],
            [0.24, 0.64],
          ],
        },
      ]),
    );
    const estimate = driftAt(estimatedDrift(chained([1, -0.5], [0.5, 0.8], 0.6), form, 40_000), [0.4, 0.1], 0.5);
    for (const [axis, value] of driftAt(exact, [0.4, 0.1], 0.5).entries()) expect(estimate[axis]).toBeCloseTo(value, 1);
  });
});

describe('schrodinger-follmer', () => {
  it('has the variance that its steps imply for a narrow Gaussian', async () => {
    const mixture = [{ weight: 1, mean: [0], variance: 0.03 }];
    const { positions } = await run(blobs(mixture), { mixture, scale: 1, steps: 100, draws: 20_000 });
    expect(Math.abs(momentsOf(positions).variance / 0.035524 - 1)).toBeLessThan(0.04);
  });

  it('reaches both of two modes that a chain could not cross between', async () => {
    const mixture = pair(8, 0.5);
    const { share, mean, variance } = rightMode(
      await run(blobs(mixture), { mixture, scale: 1, steps: 100, draws: 5000 }),
    );
    expect(Math.abs(share - 0.5)).toBeLessThan(0.03);
    expect(Math.abs(mean - 8)).toBeLessThan(0.05);
    expect(Math.abs(variance - 0.255)).toBeLessThan(0.03);
  });

  it('keeps the weights and widths of distant modes by default, and warns when the plain grid does not', async () => {
    const mixture = pair(500, 0.75);
    const fitted = await run(blobs(mixture), { mixture });
    expect(Math.abs(rightMode(fitted).share - 0.75)).toBeLessThan(0.04);
    expect(Math.abs(rightMode(fitted).variance - 0.25)).toBeLessThan(0.04);
    expect(fitted.warnings).toEqual([]);
    const plain = (scale: number) => run(blobs(mixture), { mixture, scale, steps: 20 });
    expect((await plain(500)).warnings).toContainEqual(expect.stringContaining('too wide'));
    expect((await plain(1)).warnings).toContainEqual(expect.stringContaining('25.0% of the mass'));
  });

  it('weighs modes from the values of a density alone', async () => {
    const draws = await run(blobs(pair(2, 0.75)), { draws: 500, steps: 25, innerDraws: 60 });
    expect(Math.abs(rightMode(draws).share - 0.75)).toBeLessThan(0.06);
    expect(Math.abs(rightMode(draws).mean - 2)).toBeLessThan(0.08);
    expect(Math.abs(rightMode(draws).variance - 0.25)).toBeLessThan(0.06);
  });

  it('gives the same draws when a constant is added to the log density', async () => {
    const target = blobs(pair(2, 0.75));
    const raised = described(1, (x, gradient) => target.logDensity(x, gradient) + 5000);
    const options = { drift: 'stein', scale: 1, draws: 5, steps: 20, innerDraws: 20 };
    const { positions } = await run(raised, options);
    for (const [draw, value] of (await run(target, options)).positions.entries())
      expect(positions[draw]).toBeCloseTo(value, 8);
  });

  it('finds the mean of a skewed density, which the Gaussian at its mode misses', async () => {
    const { positions, warnings } = await run(logGammas(1, 2), {});
    expect(Math.abs(momentsOf(positions).mean - 0.4228)).toBeLessThan(0.08);
    expect(warnings).toEqual([]);
  });

  it('warns of drifts that rest on a few points, and of an edge', async () => {
    const few = { draws: 50, steps: 10, innerDraws: 16 };
    expect((await run(standard(8), { ...few, scale: 5 })).warnings[0]).toContain('worth only');
    const { positions, warnings } = await run(edged, few);
    expect(Math.min(...positions)).toBeGreaterThan(0);
    expect(warnings).toContainEqual(expect.stringContaining('edge'));
  });

  it('refuses work that would take hours', async () => {
    await expect(run(standard(2), { steps: 100_000, innerDraws: 100_000 })).rejects.toThrow('would take hours');
  });
});

describe('options.mixture', () => {
  const plan = (options, fields = {}) =>
    planSampling({ type: 'sample', method: 'schrodinger-follmer', options, ...fields });
  const round = { mean: [0, 1], variance: 2 };

  it('becomes a program with the same density', async () => {
    const mixture = [
      round,
      {
        weight: 3,
        mean: [1, -0.5],
        covariance: [
          [0.25, 0.24],
          [0.24, 0.64],
        ],
      },
    ];
    const model = compileModel({ program: (await plan({ mixture })).program, data: {}, seed: 1 });
    const x = Float64Array.of(0.4, 0.1);
    const [first, second] = [blobs([{ ...round, weight: 1 }]), chained([1, -0.5], [0.5, 0.8], 0.6)].map(
      ({ logDensity }) => Math.exp(logDensity(x)),
    );
    expect(model.logDensity(x)).toBeCloseTo(Math.log(0.25 * first + 0.75 * second), 10);
  });

  it.each([
    ['same length', { mixture: [round, { mean: [0], variance: 1 }] }, {}],
    ['needs "variance"', { mixture: [{ mean: [0] }] }, {}],
    ['2 rows', { mixture: [{ mean: [0, 0], covariance: [[1, 0], [0]] }] }, {}],
    [
      'not symmetric',
      {
        mixture: [
          {
            mean: [0, 0],
            covariance: [
              [1, 0.5],
              [0, 1],
            ],
          },
        ],
      },
      {},
    ],
    ['not positive definite', { mixture: [{ mean: [0], covariance: [[-1]] }] }, {}],
    ['at most 3500', { mixture: Array(40).fill({ mean: Array(100).fill(0), variance: 1 }) }, {}],
    ['Leave one out', { mixture: [round] }, { program: 'parameters { real x; } model { x ~ normal(0, 1); }' }],
    ['needs "options.mixture"', { drift: 'exact' }, { program: 'parameters { real x; } model { x ~ normal(0, 1); }' }],
  ])('is refused with "%s"', async (message, options, fields) => {
    await expect(plan(options, fields)).rejects.toThrow(message);
  });
});
