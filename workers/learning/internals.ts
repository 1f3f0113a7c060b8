import type { DiscreteMode } from '../../shared/contracts/predictions.ts';
import type { Encoding } from '../features/encoder.ts';
import { type ClassSettings, classOutput } from './class-output.ts';
import type { Output } from './output.ts';
import { regressionOutput, type TargetSettings } from './regression-output.ts';

/** The JSON of a model. Its arrays are under `posterior/`, `support/` and `output/`. */
export interface Internals {
  /** One for each of the summary's features. */
  encodings: Encoding[];
  /** For each feature, about how much of the target's variance is lost when it is unknown. */
  stakes: number[];
  posterior: { kind: string; settings: unknown };
  output: OutputSettings;
  /** For a quantized network: what takes the place of `output` in each other mode. Its arrays are under `<mode>/output/`. */
  modes?: Record<DiscreteMode, OutputSettings>;
}

export type OutputSettings =
  { task: 'regression'; targets: TargetSettings[] } | ({ task: 'classification' } & ClassSettings);

export type OutputArrays = { conformalScores: Float64Array };

export function createOutput(settings: OutputSettings, { conformalScores }: OutputArrays): Output {
  return settings.task === 'regression' ? regressionOutput(settings.targets) : classOutput(settings, conformalScores);
}
