import type { Loader } from '../contract.ts';
import { KERNEL_PATHS, loadKernelPaths } from './posterior.ts';

export const EIGENPRO_LOADERS: [string, Loader][] = [[KERNEL_PATHS, loadKernelPaths]];
