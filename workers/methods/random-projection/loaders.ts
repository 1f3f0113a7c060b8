import type { Loader } from '../contract.ts';

export const RANDOM_PROJECTION_LOADERS: [string, Loader][] = [];
