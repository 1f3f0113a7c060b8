/** The posterior of `vep-pbp`: a Gaussian for each weight, of one network for two classes or else of one a class. */
import { rowOf } from '../../numeric/linear-algebra.ts';
import { normalQuantile } from '../../numeric/normal.ts';
import { gaussHermite } from '../../numeric/quadrature.ts';
import { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import type { ClassMixture } from '../../predictive/mixture.ts';
import type { Inputs, LoadedPosterior, Posterior } from '../contract.ts';
import { softmax } from '../cross-fitting/answers.ts';
import { MomentNetwork, type Moments } from './propagation.ts';
import { logSigmoid } from './tilting.ts';

export const GAUSSIAN_CLASSIFIER = 'gaussian-classifier';

export interface ClassifierSettings {
  width: number;
  hidden: number[];
  classes: number;
}

/** Both arrays are [networks, weights]. */
export function gaussianClassifier(settings: ClassifierSettings, networks: Moments[]): Posterior<ClassifierSettings> {
  const means = concatenate(networks.map((own) => own.means));
  const variances = concatenate(networks.map((own) => own.variances));
  return { kind: GAUSSIAN_CLASSIFIER, settings, arrays: { means, variances } };
}

const DRAWS = 24;

/** Standard normal values for each network's logit: Hermite's nodes for one, and a fixed Latin hypercube for several. */
function logitDraws(networks: number): { shares: Float64Array; normals: Float64Array[] } {
  if (networks === 1) {
    const { nodes, weights } = gaussHermite(DRAWS);
    return { shares: weights, normals: [nodes] };
  }
  const normals = Array.from({ length: networks }, (_, network) =>
    Float64Array.from(new Random('logits', network).permutation(DRAWS), (rank) => normalQuantile((rank + 0.5) / DRAWS)),
  );
  return { shares: new Float64Array(DRAWS).fill(1 / DRAWS), normals };
}

export function loadGaussianClassifier({ settings, arrays }: Posterior<ClassifierSettings>): LoadedPosterior {
  const { width, hidden, classes } = settings;
  const network = new MomentNetwork(width, hidden);
  const { weightCount } = network;
  const networks = Array.from({ length: arrays.means.length / weightCount }, (_, index) => ({
    means: rowOf(arrays.means as Float64Array, weightCount, index),
    variances: rowOf(arrays.variances as Float64Array, weightCount, index),
  }));
  const { shares, normals } = logitDraws(networks.length);

  /** Writes [draws, classes]: each class's sigmoid, divided by their sum. */
  function answer(row: Float32Array, into: Float64Array): void {
    for (const [index, weights] of networks.entries()) {
      const { mean, variance } = network.forward(weights, row);
      for (let draw = 0; draw < DRAWS; draw++) {
        const logit = mean + Math.sqrt(variance) * normals[index][draw];
        if (networks.length === 1) into[draw * classes + 1] = logit;
        else into[draw * classes + index] = logSigmoid(logit);
      }
    }
    for (let draw = 0; draw < DRAWS; draw++) softmax(into, draw * classes, classes);
  }

  return {
    async predict({ rows, values }: Inputs): Promise<ClassMixture> {
      const probabilities = new Float64Array(rows * DRAWS * classes);
      for (let row = 0; row < rows; row++) {
        answer(values.subarray(row * width, (row + 1) * width), rowOf(probabilities, DRAWS * classes, row));
      }
      return { task: 'classification', rows, classes, shares: shares.slice(), probabilities };
    },
    dispose: async () => {},
  };
}
