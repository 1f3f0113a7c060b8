import { choice, named } from '../schema.ts';
import type { TrainingPlan } from '../training.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { count, type Filled, positive } from './options.ts';
import { GaussianPrior, priorOption } from './priors.ts';
import { noiseRefusal, SINGLE_NETWORK, singleNetworkOptions } from './variational.ts';

export const BbviOptions = named('BbviOptions', {
  ...singleNetworkOptions,
  learningRate: positive(
    'The peak of the learning rate, which warms up and then decays. When absent, 0.03 for `rmsprop`, and for `sgd` lower for more rows.',
  ),
  prior: priorOption(GaussianPrior, { type: 'gaussian', scale: 1 }),
  gradientDraws: count(4, 4096, 'Networks drawn for each update, which take one forward pass each.', 64),
  controlVariate: Type.Optional(
    Type.Boolean({
      default: true,
      description:
        'Whether a baseline is taken from the log-likelihoods, which removes most of the noise in a gradient.',
    }),
  ),
  optimizer: Type.Optional(
    choice(['rmsprop', 'sgd'], { default: 'rmsprop', description: 'Plain `sgd` needs many more updates.' }),
  ),
});
export type BbviOptions = Filled<
  Static<typeof BbviOptions>,
  'draws' | 'prior' | 'gradientDraws' | 'controlVariate' | 'optimizer'
>;

/** Activations in one update: 128 MB in float32, of which a few copies are alive at once. */
const MOST_ACTIVATIONS = 2 ** 25;

function sizeRefusal({
  network = { type: 'mlp' },
  options: { gradientDraws, batchSize = 256 },
}: TrainingPlan): string | undefined {
  const widest = Math.max(16, ...((network.type === 'mlp' && network.hidden) || []));
  const activations = Number(gradientDraws) * Number(batchSize) * widest;
  if (activations <= MOST_ACTIVATIONS) return undefined;
  return (
    `An update would hold ${activations} activations in a layer, over the limit of ${MOST_ACTIVATIONS}. ` +
    'Lower "options.gradientDraws" or "options.batchSize", or use a narrower network.'
  );
}

export const BBVI_METHODS: MethodEntry[] = [
  {
    ...SINGLE_NETWORK,
    name: 'bbvi',
    summary:
      'Black-box variational inference: a Gaussian for each weight of a small network, from forward passes alone.',
    options: BbviOptions,
    networks: ['linear', 'mlp'],
    weightCopies: ({ draws, gradientDraws }) => 2 * Number(draws) + 8 * Number(gradientDraws),
    refusal: (plan) => noiseRefusal(plan) ?? sizeRefusal(plan),
  },
];
