import type { Loader } from '../contract.ts';
import { ERF_COMMITTEE, loadCommittee } from './committee.ts';
import { GAUSSIAN_CLASSIFIER, loadGaussianClassifier } from './gaussian-classifier.ts';

export const MOMENTS_LOADERS: [string, Loader][] = [
  [GAUSSIAN_CLASSIFIER, loadGaussianClassifier],
  [ERF_COMMITTEE, loadCommittee],
];
