import { CredenceError, quote } from '../../shared/errors.ts';
import type { Device } from '../engine/device.ts';
import { loadStack, STACK } from './auto/stack.ts';
import type { LoadedPosterior, Loader, Posterior } from './contract.ts';
import { CONDITIONAL_GENERATOR, loadGenerator } from './contrastive/posterior.ts';
import { EACH_TARGET, loadEachTarget } from './cross-fitting/targets.ts';
import { DEEP_GP, loadDeepGp } from './deep-gp/posterior.ts';
import { KERNEL_PATHS, loadKernelPaths } from './eigenpro/posterior.ts';
import { KERNEL_BLOCKS, loadKernelBlocks } from './kernel/posterior.ts';
import { LINEAR_GAUSSIAN, loadLinearGaussian } from './linear/bayesian-linear.ts';
import { ERF_COMMITTEE, loadCommittee } from './moments/committee.ts';
import { GAUSSIAN_CLASSIFIER, loadGaussianClassifier } from './moments/gaussian-classifier.ts';
import { loadWeightDraws, WEIGHT_DRAWS } from './particles/weight-draws.ts';
import { loadQuantizedWeights } from './quantized/answers.ts';
import { QUANTIZED_WEIGHTS } from './quantized/posterior.ts';
import { BOOSTED_TREES, loadBoostedTrees } from './trees/boosted-trees.ts';
import { FOREST, loadForest } from './trees/forest.ts';

/** The code that answers from each kind of posterior. */
const LOADERS = new Map<string, Loader>([
  [WEIGHT_DRAWS, loadWeightDraws],
  [LINEAR_GAUSSIAN, loadLinearGaussian],
  [KERNEL_BLOCKS, loadKernelBlocks],
  [BOOSTED_TREES, loadBoostedTrees],
  [FOREST, loadForest],
  [EACH_TARGET, (posterior, device) => loadEachTarget(posterior, (inner) => loadPosterior(inner, device))],
  [STACK, (posterior, device) => loadStack(posterior, (inner) => loadPosterior(inner, device))],
  [GAUSSIAN_CLASSIFIER, loadGaussianClassifier],
  [ERF_COMMITTEE, loadCommittee],
  [QUANTIZED_WEIGHTS, loadQuantizedWeights],
  [DEEP_GP, loadDeepGp],
  [KERNEL_PATHS, loadKernelPaths],
  [CONDITIONAL_GENERATOR, loadGenerator],
]);

export const POSTERIOR_KINDS: readonly string[] = [...LOADERS.keys()];

export async function loadPosterior(posterior: Posterior, device: Device): Promise<LoadedPosterior> {
  const load = LOADERS.get(posterior.kind);
  if (load) return load(posterior as Posterior<never>, device);
  throw unknownKind(posterior.kind);
}

export function unknownKind(kind: string): CredenceError {
  return new CredenceError(
    'conflict',
    `The model has a posterior of kind ${quote(kind)}, which this version cannot read. Upgrade the workers.`,
  );
}
