import { choice, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { between, count, type Filled } from './options.ts';
import { denseRefusal } from './variational.ts';

export const SEMI_SUPERVISED_HIDDEN = [64];

/** An unlabelled row is decoded once for each class. */
const MOST_CLASSES = 50;
const MOST_WEIGHTS = 500_000;

export const SemiSupervisedOptions = named('StickBreakingSemiSupervisedOptions', {
  members: count(1, 10, 'Copies of the model, each of which leaves out its own share of the labels.', 5),
  latent: Type.Optional(
    choice(['stick-breaking', 'gaussian'], {
      default: 'stick-breaking',
      description: 'The code that describes a row beside its class. `gaussian` is the baseline of the thesis.',
    }),
  ),
  codeSize: count(2, 64, "The numbers in a row's code.", 10),
  concentration: between(0.1, 100, 'For `stick-breaking`: the larger, the more pieces a row is expected to use.', 2),
  labelWeight: between(
    0,
    1e9,
    'The weight of classifying a labelled row, against that of describing it. When absent, all rows over the labelled rows.',
  ),
  steps: count(1, 10_000_000, 'Updates.', 1000),
  batchSize: count(
    1,
    512,
    'Unlabelled rows in each update, or fewer if classes and inputs are very many. Up to half as many labelled rows join them.',
    64,
  ),
  learningRate: between(1e-6, 1, 'The peak of the learning rate, which warms up and then decays.', 0.005),
});
export type SemiSupervisedOptions = Filled<
  Static<typeof SemiSupervisedOptions>,
  Exclude<keyof Static<typeof SemiSupervisedOptions>, 'labelWeight'>
>;

export const STICK_BREAKING_SEMI_SUPERVISED: MethodEntry = {
  name: 'stick-breaking-semi-supervised',
  jobTypes: ['train'],
  summary: 'A classifier that also learns from the rows with no label, by modelling the features of each class.',
  options: SemiSupervisedOptions,
  tasks: ['classification'],
  networks: ['mlp'],
  likelihoods: [],
  computesOn: 'device',
  isExportable: true,
  crossValidates: true,
  usesUnlabelledRows: true,
  maxClasses: MOST_CLASSES,
  defaultHidden: SEMI_SUPERVISED_HIDDEN,
  // An encoder and a decoder, each with a gradient and Adam's two sums.
  weightCopies: ({ members }) => 8 * Number(members),
  networkRefusal: (weights) =>
    weights > MOST_WEIGHTS
      ? `takes at most ${MOST_WEIGHTS} weights, and this classifier has about ${weights}. Use a smaller "network.hidden" or fewer "features".`
      : undefined,
  refusal: denseRefusal,
};
