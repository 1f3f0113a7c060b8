import type { RegsOptions } from '../../../shared/contracts/methods/neural.ts';

export interface Move {
  stepSize: number;
  /** The network's updates before the move, and their rate. */
  updates: number;
  learningRate: number;
}

/** The sizes suit modes with this variance. */
export const SUITED_VARIANCE = 0.25;

/** Long steps carry mass between modes and blur them, so short ones follow. */
const SCHEDULES = {
  fine: { steps: 600, coarseShare: 0, learningRate: 2e-3, stepSize: 5e-3 },
  multimodal: { steps: 4300, coarseShare: 40 / 43, learningRate: 5e-4, stepSize: 2e-2 },
};
const FINE_UPDATES = 3;
const SHARPENING = 0.1;

/** @param narrowest the least variance of a mode, if the modes are known */
export function scheduleOf(options: RegsOptions, narrowest?: number): { steps: number; at(step: number): Move } {
  const usual = SCHEDULES[options.schedule ?? (narrowest === undefined ? 'multimodal' : 'fine')];
  const { steps = usual.steps, learningRate = usual.learningRate } = options;
  const { stepSize = (usual.stepSize * (narrowest ?? SUITED_VARIANCE)) / SUITED_VARIANCE } = options;
  const coarse = { stepSize, updates: 1, learningRate };
  const fine = { stepSize: stepSize * (usual.coarseShare > 0 ? SHARPENING : 1), updates: FINE_UPDATES, learningRate };
  return { steps, at: (step) => (step < Math.round(usual.coarseShare * steps) ? coarse : fine) };
}
