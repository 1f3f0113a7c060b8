/** The samplers that move particles by Stein variational gradient descent. */
import { choice, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { SamplerEntry } from './entry.ts';
import { between, count, type Filled } from './options.ts';
import { POSITION_REPULSIONS } from './particles.ts';
import { frameScale } from './whitening.ts';

const MOST_PARTICLES = 2000;
/** The pairs of particles times their dimension. An update of this size takes a few seconds, and cannot be interrupted. */
const MOST_PAIR_VALUES = 1e9;

const kernel = {
  bandwidthScale: between(
    0.001,
    1000,
    'The kernel is exp(-r² / h), where h is this times the median r² between particles. A smaller one follows finer detail, and shrinks the variance more.',
    1,
  ),
  scale: frameScale,
};
const particles = count(2, MOST_PARTICLES, 'Points that move together towards the posterior, and are its draws.', 200);

const descent = {
  particles,
  steps: count(1, 1_000_000, 'Updates of each particle.', 200),
  learningRate: between(1e-6, 10, 'The first learning rate, in whitened units. It decays to 0.', 0.1),
  ...kernel,
};

export const SvgdSamplingOptions = named('SvgdSamplingOptions', descent);
export const HybridSvgdSamplingOptions = named('HybridSvgdSamplingOptions', {
  ...descent,
  repulsion: Type.Optional(
    choice(POSITION_REPULSIONS, { default: 'scaled-rbf', description: 'The kernel that keeps the particles apart.' }),
  ),
  growth: Type.Optional(
    choice(['sqrt', 'log'], {
      description:
        'The function of the number of parameters that scales `scaled-rbf` and widens `wide-rbf`. When absent, the scale is fitted and the widening is by `sqrt`.',
    }),
  ),
  repulsionScale: between(
    1e-6,
    1e6,
    'The factor on the repulsion. When absent, it is fitted so that `spreadRatio` is 1, unless `growth` is given: then it is by `growth` for `scaled-rbf`, and otherwise 1.',
  ),
});
export const SteinIsSamplingOptions = named('SteinIsSamplingOptions', {
  draws: count(10, 100_000, 'Followers, which ride the map and become the weighted draws.', 1000),
  particles: count(2, MOST_PARTICLES, 'Leaders, which shape the map.', 100),
  steps: count(
    0,
    100_000,
    'The most steps of the map. The draws are those of the best step. At 0 it is plain importance sampling.',
    75,
  ),
  stepSize: between(
    1e-6,
    100,
    'The largest step, in whitened units. It is cut where the map would overshoot or fold.',
    1,
  ),
  determinant: Type.Optional(
    choice(['exact', 'diagonal'], {
      description: 'Of the Jacobian of each step. When absent, `exact` for up to 20 parameters.',
    }),
  ),
  ...kernel,
});
export const SteinPathSamplingOptions = named('SteinPathSamplingOptions', {
  particles,
  steps: count(1, 1_000_000, 'Updates of each particle.', 300),
  stepSize: between(
    1e-6,
    100,
    'The largest step, in whitened units. It is cut where the particles would overshoot.',
    0.2,
  ),
  ...kernel,
});

type Flow = 'particles' | 'steps' | 'bandwidthScale';
export type SvgdSamplingOptions = Filled<Static<typeof SvgdSamplingOptions>, Flow | 'learningRate'>;
export type HybridSvgdSamplingOptions = Filled<
  Static<typeof HybridSvgdSamplingOptions>,
  Flow | 'learningRate' | 'repulsion'
>;
export type SteinIsSamplingOptions = Filled<Static<typeof SteinIsSamplingOptions>, Flow | 'stepSize' | 'draws'>;
export type SteinPathSamplingOptions = Filled<Static<typeof SteinPathSamplingOptions>, Flow | 'stepSize'>;

const SWARM = {
  jobTypes: ['sample'],
  computesOn: 'processor',
  drawCount: (options) => Number(options.particles),
  dimensionRefusal(options, dimension): string | undefined {
    const most = Math.floor(Math.sqrt((2 * MOST_PAIR_VALUES) / dimension));
    if (Number(options.particles) <= most) return undefined;
    return `With ${dimension} free parameters there can be at most ${most} particles. Lower "options.particles".`;
  },
} satisfies Partial<SamplerEntry>;

export const STEIN_SAMPLERS: SamplerEntry[] = [
  {
    ...SWARM,
    name: 'svgd',
    summary: 'Stein variational gradient descent: a few evenly spread particles that stand for the posterior.',
    options: SvgdSamplingOptions,
    maxDimension: 10_000,
  },
  {
    ...SWARM,
    name: 'hybrid-svgd',
    summary: 'SVGD with a repulsion of its own, which keeps particles of many parameters from bunching up.',
    options: HybridSvgdSamplingOptions,
    maxDimension: 10_000,
  },
  {
    ...SWARM,
    name: 'stein-is',
    summary: 'Stein variational importance sampling: weighted draws, and the log evidence with its standard error.',
    options: SteinIsSamplingOptions,
    maxDimension: 100,
    drawCount: (options) => Number(options.draws),
  },
  {
    ...SWARM,
    name: 'stein-path',
    summary: 'A rough log evidence, integrated along the path of SVGD. Prefer `stein-is`.',
    options: SteinPathSamplingOptions,
    maxDimension: 100,
  },
];
