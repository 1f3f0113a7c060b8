/** Whether two devices compute the same, judged on a small network of each architecture. */
import type { Device, TensorFunction } from '../engine/device.ts';
import { valueAndGradients } from '../engine/gradients.ts';
import { Random } from '../numeric/random.ts';
import { buildModel, type ModelSettings, meanLogLikelihood } from './model.ts';

const [PARTICLES, ROWS, WIDTH] = [2, 4, 16];
const IMAGE = { arrays: 1, height: 4, width: 4, channels: 1 };
const SERIES = { ...IMAGE, height: 1, width: WIDTH };
const FILTERS = { channels: [2], kernelSize: 3, blocks: 0 };
const PLAIN = { width: WIDTH, hidden: [], activation: 'silu' } satisfies ModelSettings['network'];
const CLASSES = { task: 'classification', classes: 2 } as const;
const SCALINGS = [{ centre: 0, scale: 1, noiseFloor: 0.01 }];

const MODELS: Record<string, ModelSettings> = {
  mlp: {
    network: { ...PLAIN, hidden: [4], isGated: true, activation: 'tanh' },
    head: { task: 'regression', likelihood: 'student-t', scalings: SCALINGS },
  },
  cnn: { network: { ...PLAIN, activation: 'relu', trunk: { type: 'cnn', grid: IMAGE, ...FILTERS } }, head: CLASSES },
  resnet: {
    network: {
      ...PLAIN,
      normalization: { type: 'batch-norm' },
      trunk: { type: 'resnet', grid: IMAGE, ...FILTERS, blocks: 1 },
    },
    head: CLASSES,
  },
  vit: {
    network: { ...PLAIN, trunk: { type: 'vit', grid: IMAGE, patchSize: 2, tokenSize: 4, heads: 2, blocks: 1 } },
    head: CLASSES,
  },
  unet: { network: { ...PLAIN, trunk: { type: 'unet', grid: SERIES, ...FILTERS, channels: [2, 2] } }, head: CLASSES },
};

/** For each architecture, the largest difference in log-likelihoods and gradients, as a share of the largest one. */
export async function disagreements(device: Device, oracle: Device): Promise<Record<string, number>> {
  const found: Record<string, number> = {};
  for (const [name, settings] of Object.entries(MODELS)) {
    const [actual, expected] = [await gradientOn(device, settings), await gradientOn(oracle, settings)];
    found[name] = Math.max(...Object.keys(expected).map((output) => difference(actual[output], expected[output])));
  }
  return found;
}

async function gradientOn(device: Device, settings: ModelSettings): Promise<Record<string, Float32Array>> {
  const model = buildModel(settings);
  const { weightCount } = model.architecture;
  const fn: TensorFunction = ({ weights, inputs, observed }) => {
    const { value, gradients } = valueAndGradients(
      (at) => meanLogLikelihood(model, at, { inputs, observed }),
      [weights],
    );
    return { value, gradient: gradients[0] };
  };
  const shapes = {
    weights: [PARTICLES, weightCount],
    inputs: [PARTICLES, ROWS, WIDTH],
    observed: [PARTICLES, ROWS, 1],
  };
  const random = new Random('agreement');
  const program = await device.compile(fn, shapes);
  const values = {
    // Starting weights have zeros, which would hide whole branches from the gradient.
    weights: random.normals(PARTICLES * weightCount, 0.5),
    inputs: random.normals(PARTICLES * ROWS * WIDTH),
    observed: Float32Array.from({ length: PARTICLES * ROWS }, (_, row) => row % 2),
  };
  return program.run(values).finally(program.dispose);
}

/** NaN if either has one. */
function difference(actual: Float32Array, expected: Float32Array): number {
  const largest = (values: Float32Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(expected.map((value, index) => value - actual[index])) / largest(expected);
}
