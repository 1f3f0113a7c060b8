import type { Loader } from '../contract.ts';
import { DEEP_GP, loadDeepGp } from './posterior.ts';

export const DEEP_GP_LOADERS: [string, Loader][] = [[DEEP_GP, loadDeepGp]];
