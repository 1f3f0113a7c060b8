import type { Loader } from '../contract.ts';
import { loadQuantizedWeights } from './answers.ts';
import { QUANTIZED_WEIGHTS } from './posterior.ts';

export const QUANTIZED_LOADERS: [string, Loader][] = [[QUANTIZED_WEIGHTS, loadQuantizedWeights]];
