import type { Loader } from '../contract.ts';

export const CORRELATED_LOADERS: [string, Loader][] = [];
