import { describe, expect, it } from 'vitest';
import { compileObserved } from '../../../workers/stan/observed.ts';
import { expectClose, expectDensity, logNormal, slopesOf } from './models.ts';

const { exp, log } = Math;
const observe = (program, data, names) => compileObserved({ program, data, seed: 1 }, names);

describe('an observed model', () => {
  const split = observe(
    `data { real scale; matrix[2, 2] y; } transformed data { real z = y[1, 2] - y[2, 1]; }
     parameters { real mu; real<lower=0> sigma; }
     model { mu ~ normal(0, scale); sigma ~ exponential(1); z ~ normal(mu, sigma); y[1, 1] ~ exponential(sigma); }`,
    {
      scale: 3,
      y: [
        [1, 2],
        [3, 4],
      ],
    },
    ['y'],
  );
  const likelihood = ([mu, u], [first, lower, upper]) => logNormal(upper - lower, mu, exp(u)) + u - exp(u) * first;

  it("lists the observation in Stan's order", () => {
    expect(split.observed).toEqual({
      names: ['y[1,1]', 'y[2,1]', 'y[1,2]', 'y[2,2]'],
      values: Float64Array.of(1, 3, 2, 4),
    });
  });

  it('has a prior with the Jacobian and nothing of the likelihood', () => {
    expectDensity(split.prior, ([mu, u]) => logNormal(mu, 0, 3) - exp(u) + u);
  });

  it('follows another observation through transformed data, with both gradients', () => {
    const [position, observation] = [Float64Array.of(0.3, -0.2), Float64Array.of(0.5, -1, 0.7, 9)];
    const gradients = { position: new Float64Array(2), observation: new Float64Array(4) };
    expect(split.logLikelihood(position, observation, gradients)).toBeCloseTo(likelihood(position, observation), 12);
    expectClose(
      gradients.position,
      slopesOf((at) => likelihood(at, observation), position),
    );
    expectClose(
      gradients.observation,
      slopesOf((at) => likelihood(position, at), observation),
    );
    expect(split.logLikelihood(position, Float64Array.of(-1, 0, 0, 0))).toBe(-Infinity);
  });

  it.each([
    ['a branch', 'if (k == 2) target += 2 * a; else target += k * a;'],
    ['an index', 'target += [a, 2 * a, 3 * a][k];'],
    ['the length of a loop', 'for (i in 1:k) target += a;'],
    ['a variable that a loop sets', 'real s = 0; for (i in 1:k) s += a; target += s;'],
    ['a break', 'for (i in 1:5) { if (i > k) break; target += a; }'],
  ])('puts in the likelihood what the observation steers by %s', (_, statements) => {
    const program = `data { int k; } parameters { real a; } model { ${statements} a ~ std_normal(); }`;
    const { prior, logLikelihood } = observe(program, { k: 2 }, ['k']);
    expectDensity(prior, ([a]) => logNormal(a), 2);
    for (const k of [1, 2, 3])
      expect(logLikelihood(Float64Array.of(log(2)), Float64Array.of(k))).toBeCloseTo(k * log(2), 12);
  });

  it('refuses an unknown name, and a bound that moves with the observation', () => {
    const program = 'data { real top; } parameters { real<lower=top> a; }';
    expect(() => observe(program, { top: 1 }, ['tpo'])).toThrow('"tpo" is not in the data block. Did you mean "top"?');
    expect(() => observe(program, { top: 1 }, ['top'])).toThrow('The bounds of "a" depend on observed data.');
  });
});
