import { choice, named, tagged } from './schema.ts';
import Type, { type Static, type TArray, type TInteger, type TOptional } from './typebox.ts';

const NoNormalization = named('NoNormalization', { type: choice(['none']) });

const BatchNorm = named(
  'BatchNorm',
  { type: choice(['batch-norm']) },
  { description: 'Standardises each channel by its mean and variance in a training batch.' },
);

const SteinBatchNorm = named(
  'SteinBatchNorm',
  {
    type: choice(['stein-batch-norm']),
    variant: Type.Optional(
      choice(['stein', 'mean-only', 'js-both', 'lasso', 'ridge'], {
        default: 'stein',
        description: 'How the mean and the variance are shrunk. The others are the comparisons of the paper.',
      }),
    ),
    meanNoise: Type.Optional(
      choice(['sampling', 'spread'], {
        default: 'sampling',
        description: "What counts as the noise of a mean: its sampling variance, or the spread of the channels' means.",
      }),
    ),
    shrink: Type.Optional(
      Type.Number({
        minimum: 0,
        maximum: 1,
        default: 0.5,
        description:
          'For `stein`: how far a variance moves towards the geometric mean of all, as a share of the bound.',
      }),
    ),
    penalty: Type.Optional(
      Type.Number({ minimum: 0, maximum: 1, default: 0.01, description: 'For `lasso` and `ridge`: their λ.' }),
    ),
  },
  { description: 'Batch normalisation in which each channel borrows strength from the others. For small batches.' },
);
export type SteinBatchNorm = Static<typeof SteinBatchNorm>;

export const Normalization = tagged('Normalization', [NoNormalization, BatchNorm, SteinBatchNorm]);
export type Normalization = Static<typeof Normalization>;

function size(maximum: number, description: string, fallback?: number): TOptional<TInteger> {
  return Type.Optional(Type.Integer({ minimum: 1, maximum, description, ...(fallback && { default: fallback }) }));
}

function sizes(maximum: number, [minItems, maxItems]: number[], description: string): TOptional<TArray<TInteger>> {
  return Type.Optional(Type.Array(Type.Integer({ minimum: 1, maximum }), { minItems, maxItems, description }));
}

const Activation = choice(['silu', 'relu', 'tanh'], { default: 'silu', description: 'Follows each hidden layer.' });
export type Activation = Static<typeof Activation>;

export const LinearNetwork = named('LinearNetwork', { type: choice(['linear']) }, { description: 'No hidden layer.' });

export const MlpNetwork = named(
  'MlpNetwork',
  {
    type: choice(['mlp']),
    hidden: sizes(8192, [1, 16], 'The width of each hidden layer. When absent, the method chooses them.'),
    activation: Type.Optional(Activation),
    embedding: Type.Optional(
      choice(['none', 'periodic', 'piecewise-linear'], {
        default: 'none',
        description: 'Expands each numeric feature into several inputs, which helps with sharp or rough effects.',
      }),
    ),
    normalization: Type.Optional(Normalization),
  },
  { description: 'A multilayer perceptron. It has no normalization unless one is named.' },
);

const onGrid = {
  inputShape: sizes(
    1_000_000,
    [1, 3],
    'The shape of each array column or, with none, of all features in order: [length], [height, width] or ' +
      '[height, width, channels]. For `unet`, [length] or [length, channels]. When absent, the shape as it was uploaded.',
  ),
  hidden: sizes(8192, [0, 16], 'The dense layers before the output, where other features join. When absent, [64].'),
  activation: Type.Optional(Activation),
};

const convolutional = {
  ...onGrid,
  channels: sizes(1024, [1, 12], 'The channels of each stage. When absent, from 16 to 64, and deeper on a large grid.'),
  kernelSize: size(15, 'The side of a filter, an odd number. When absent, 3 on an image and 5 on a series.'),
  normalization: Type.Optional(Normalization),
};

const CnnNetwork = named(
  'CnnNetwork',
  { type: choice(['cnn']), ...convolutional },
  { description: 'Stages of a convolution and a pooling, with `batch-norm` by default.' },
);

const ResnetNetwork = named(
  'ResnetNetwork',
  { type: choice(['resnet']), ...convolutional, blocks: size(8, 'Residual blocks in each stage.', 1) },
  { description: 'A `cnn` with residual blocks that ends in an average over all places.' },
);

const VitNetwork = named(
  'VitNetwork',
  {
    type: choice(['vit']),
    ...onGrid,
    patchSize: size(4096, 'The side of a patch. When absent, the least that makes at most 16 patches.'),
    tokenSize: size(1024, 'The numbers that stand for a patch. A multiple of `heads`.', 48),
    heads: size(32, 'Attention heads.', 4),
    blocks: size(24, 'Transformer blocks.', 2),
  },
  { description: 'A vision transformer.' },
);

const UnetNetwork = named(
  'UnetNetwork',
  { type: choice(['unet']), ...convolutional },
  { description: 'A one-dimensional U-Net, with `batch-norm` by default. It can predict a target for each place.' },
);

const GRID_NETWORKS = [CnnNetwork, ResnetNetwork, VitNetwork, UnetNetwork] as const;

/** A network that reads its inputs as an image or a series. */
export type GridNetwork = Static<(typeof GRID_NETWORKS)[number]>;

export const Network = tagged('Network', [LinearNetwork, MlpNetwork, ...GRID_NETWORKS]);
export type Network = Static<typeof Network>;

export const NETWORK_TYPES = ['linear', 'mlp', 'cnn', 'resnet', 'vit', 'unet'] as const;

export function isGridNetwork(network: Network | undefined): network is GridNetwork {
  return network !== undefined && network.type !== 'linear' && network.type !== 'mlp';
}
