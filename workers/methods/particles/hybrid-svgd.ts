import type { HybridSvgdOptions } from '../../../shared/contracts/methods/particles.ts';
import type { Method } from '../contract.ts';
import { functionalRule } from './functional-kernel.ts';
import { hybridDirection } from './hybrid-kernels.ts';
import { follow } from './stein-flow.ts';
import { trainStein } from './stein-training.ts';

export const hybridSvgd: Method<HybridSvgdOptions> = (problem, options, context) => {
  const { particles, repulsion, repulsionScale = 1 } = options;
  return trainStein(problem, options, context, ({ model: { architecture }, batches }) =>
    repulsion === 'functional'
      ? { rule: functionalRule(architecture, batches, repulsionScale), cost: 1 + particles / 2 }
      : { rule: follow(hybridDirection({ ...options, repulsion }, architecture.weightCount)) },
  );
};
