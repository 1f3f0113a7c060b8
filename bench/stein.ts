/** The checks of the Stein and Schrödinger-Föllmer samplers that are too long for the tests. It takes about a minute. */
import { completeOptions } from '../api/plugins/validation.ts';
import type { SamplerEntry } from '../shared/contracts/methods/entry.ts';
import { SAMPLERS } from '../shared/contracts/methods/samplers.ts';
import { blobs, chained, described, logGammas, momentsOf, seeded } from '../test/workers/methods/sampling/densities.ts';
import type { Draws, Target } from '../workers/methods/sampling/contract.ts';
import { drawFrom } from '../workers/methods/sampling/run.ts';
import { dot } from '../workers/numeric/linear-algebra.ts';
import { Random } from '../workers/numeric/random.ts';
import { mean, sum } from '../workers/numeric/statistics.ts';

function run(method: string, target: Target, options: Record<string, unknown>, seed = 1): Promise<Draws> {
  const entry = SAMPLERS.find(({ name }) => name === method) as SamplerEntry;
  return drawFrom(target, { method, options: completeOptions(entry, options) }, seeded(seed));
}

function report(name: string, figures: Record<string, number | undefined>): void {
  console.log(
    `${name}: ${Object.entries(figures)
      .map(([figure, value]) => `${figure} ${value?.toFixed(4)}`)
      .join(', ')}`,
  );
}

function reportEvidence(name: string, { logEvidence, diagnostics }: Draws, truth: number): void {
  report(name, {
    miss: Number(logEvidence?.value) - truth,
    error: logEvidence?.error,
    efficiency: diagnostics?.weightEfficiency,
  });
}

/** Han and Liu's Gauss-Bernoulli machine, with its log evidence from a sum over all states of the hidden units. */
function boltzmann(dimension: number, hidden: number, random: Random): { target: Target; logEvidence: number } {
  const [visibleBias, hiddenBias] = [[...random.normals(dimension)], [...random.normals(hidden)]];
  const links = hiddenBias.map(() => visibleBias.map(() => random.integer(2) - 0.5));
  const states = Float64Array.from({ length: 2 ** hidden }, (_, state) => {
    const signs = hiddenBias.map((_, unit) => 2 * ((state >> unit) & 1) - 1);
    const centre = visibleBias.map(
      (bias, axis) =>
        bias +
        dot(
          signs,
          links.map((link) => link[axis]),
        ),
    );
    return Math.exp(dot(hiddenBias, signs) + dot(centre, centre) / 2);
  });
  const target = described(dimension, (x, gradient) => {
    let height = dot(visibleBias, x) - dot(x, x) / 2;
    for (let axis = 0; axis < dimension; axis++) gradient[axis] = visibleBias[axis] - x[axis];
    for (const [unit, link] of links.entries()) {
      const input = dot(link, x) + hiddenBias[unit];
      height += Math.log(2 * Math.cosh(input));
      for (let axis = 0; axis < dimension; axis++) gradient[axis] += link[axis] * Math.tanh(input);
    }
    return height;
  });
  return { target, logEvidence: (dimension / 2) * Math.log(2 * Math.PI) + Math.log(sum(states)) };
}

// A step in whitened units is one in the target's own units over the square of `scale`.
const offset = chained([2, -1], [Math.SQRT1_2, Math.SQRT1_2], 0.6);
const carried = await run('stein-is', offset, { scale: 2, draws: 500, steps: 300, stepSize: 0.1 / 4 });
reportEvidence('stein-is, Gaussian (miss under 0.12, efficiency over 0.45)', carried, 0);

const { target, logEvidence } = boltzmann(5, 10, new Random(1));
const long = { scale: 3, draws: 500, steps: 500, stepSize: 0.3 / 9 };
reportEvidence('stein-is, Boltzmann machine (miss under 0.25)', await run('stein-is', target, long), logEvidence);
reportEvidence('  with no steps', await run('stein-is', target, { ...long, steps: 0 }), logEvidence);
reportEvidence('  with the defaults', await run('stein-is', target, {}), logEvidence);

const standardised: number[] = [];
for (let seed = 1; seed <= 20; seed++) {
  const { logEvidence } = await run('stein-is', logGammas(3, 2), { draws: 400, particles: 40 }, seed);
  standardised.push(Number(logEvidence?.value) / Number(logEvidence?.error));
}
report('stein-is, 20 misses in units of their errors (near 0 and 1)', {
  mean: mean(standardised),
  rms: Math.sqrt(dot(standardised, standardised) / standardised.length),
});

const path = await run('stein-path', chained([2], [1]), { scale: 1, particles: 300, steps: 200, stepSize: 0.1 });
reportEvidence('stein-path, Gaussian (miss under 0.5)', path, 0);

const MODES = 16;
const mixture = Array.from({ length: MODES }, (_, mode) => {
  const angle = (2 * Math.PI * mode) / MODES;
  return { weight: 1, mean: [8 * Math.cos(angle), 8 * Math.sin(angle)], variance: 0.03 };
});
const ring = await run('schrodinger-follmer', blobs(mixture), { mixture, scale: 1, steps: 100, draws: 20_000 });
const shares = new Float64Array(MODES);
for (let at = 0; at < ring.positions.length; at += 2) {
  const turns = Math.atan2(ring.positions[at + 1], ring.positions[at]) / (2 * Math.PI);
  shares[Math.round(MODES * (turns + 1)) % MODES] += 2 / ring.positions.length;
}
report('schrodinger-follmer, shares of a ring (0.0625 ± 0.008)', {
  least: Math.min(...shares),
  most: Math.max(...shares),
});

const pair = blobs([
  { weight: 0.25, mean: [-2], variance: 0.25 },
  { weight: 0.75, mean: [2], variance: 0.25 },
]);
const { positions } = await run('schrodinger-follmer', pair, { drift: 'stein', scale: 1, steps: 100, innerDraws: 200 });
const right = positions.filter((value) => value > 0);
report('schrodinger-follmer, stein drift (0.75 ± 0.06, 2 ± 0.08, 0.25 ± 0.06)', {
  share: right.length / positions.length,
  ...momentsOf(right),
});
