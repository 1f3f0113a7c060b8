import { choice, named } from '../schema.ts';
import type { TrainingPlan } from '../training.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { between, count, type Filled, positive } from './options.ts';
import {
  klWeight,
  lossOption,
  lossPowerOption,
  lossRefusal,
  singleNetworkOptions,
  warmupOption,
} from './variational.ts';

/** For options that have no default in the schema, because they go only with certain others or depend on the table. */
export const DEEP_GP_DEFAULTS = {
  lossPower: 1.05,
  divergenceOrder: 0.5,
  draws: 64,
  widestInner: 30,
  mostInducingPoints: 100,
};
const { lossPower, divergenceOrder, draws, widestInner, mostInducingPoints } = DEEP_GP_DEFAULTS;

export const RobustDgpOptions = named('RobustDgpOptions', {
  layers: count(
    1,
    8,
    `With 1 it is a sparse Gaussian process. When absent, 2, or 1 for over ${widestInner} inputs and no \`innerWidth\`.`,
  ),
  innerWidth: count(
    1,
    64,
    `The outputs of each layer but the last. When absent, as many as the inputs, up to ${widestInner}.`,
  ),
  inducingPoints: count(
    1,
    512,
    `In each layer, and at most the rows. When absent, 64, or ${mostInducingPoints} from 2,500 rows on.`,
  ),
  loss: lossOption('gamma'),
  lossPower: lossPowerOption(lossPower),
  divergence: Type.Optional(
    choice(['kl', 'renyi'], { default: 'kl', description: "How a layer's distance from its prior is measured." }),
  ),
  divergenceOrder: between(
    0.01,
    0.99,
    `For \`renyi\`. A lower one gives a wider posterior. When absent, ${divergenceOrder}.`,
  ),
  divergenceLayers: Type.Optional(
    choice(['all', 'last'], {
      description: 'For `renyi`: the layers that have it. The others have `kl`. When absent, all.',
    }),
  ),
  klWeight,
  warmupFraction: warmupOption(0.5),
  noiseStd: singleNetworkOptions.noiseStd,
  steps: singleNetworkOptions.steps,
  batchSize: count(1, 2048, 'Rows in each update. When absent, it grows with the number of rows.'),
  learningRate: positive('The peak of the learning rate, which warms up and then decays.', 0.03),
  draws: count(1, 256, `Paths through the inner layers that each answer mixes. When absent, ${draws}.`),
});
export type RobustDgpOptions = Filled<
  Static<typeof RobustDgpOptions>,
  'loss' | 'divergence' | 'klWeight' | 'warmupFraction' | 'learningRate'
>;

/** The numbers in the covariances of all layers. With the largest batch, an update then takes about a second. */
const MOST_COVARIANCE_CELLS = 2_500_000;

function sizeRefusal({ targets, options }: TrainingPlan): string | undefined {
  const { layers = 2, innerWidth = widestInner, inducingPoints = mostInducingPoints } = options as RobustDgpOptions;
  const outputs = (layers - 1) * innerWidth + targets.length;
  const most = Math.floor(Math.sqrt(MOST_COVARIANCE_CELLS / outputs));
  if (inducingPoints <= most) return undefined;
  return `Layers with up to ${outputs} outputs in all can have ${most} inducing points. Lower "options.inducingPoints", "options.innerWidth" or "options.layers".`;
}

function unusedRefusal({ options }: TrainingPlan): string | undefined {
  const given = (...names: string[]): string | undefined => names.find((name) => options[name] !== undefined);
  const ofRenyi = options.divergence !== 'renyi' && given('divergenceOrder', 'divergenceLayers');
  if (ofRenyi) return `"options.${ofRenyi}" is for the divergence "renyi". Leave it out, or set "options.divergence".`;
  const ofInner = options.layers === 1 && given('innerWidth', 'draws');
  return ofInner ? `"options.${ofInner}" is for inner layers. Leave it out, or raise "options.layers".` : undefined;
}

export const DEEP_GP_METHODS: MethodEntry[] = [
  {
    name: 'robust-dgp',
    summary: 'A deep Gaussian process under a robust loss: smooth regression that a few wild targets cannot drag.',
    jobTypes: ['train'],
    tasks: ['regression'],
    networks: [],
    likelihoods: ['gaussian'],
    computesOn: 'device',
    maxTargets: 32,
    options: RobustDgpOptions,
    refusal: (plan) => lossRefusal(plan) ?? unusedRefusal(plan) ?? sizeRefusal(plan),
  },
];

const LayerKernel = named('LayerKernel', {
  variance: Type.Number({ description: 'Of the process, for standardised inputs and targets.' }),
  lengthScales: Type.Array(Type.Number(), {
    description: "For each of the layer's inputs. Those of the first are the encoded features.",
  }),
});

export const deepGpInsights = {
  kernels: Type.Optional(
    Type.Array(LayerKernel, { description: 'From `robust-dgp`: the kernel of each layer, in order.' }),
  ),
};
