import type { SvgdOptions } from '../../../shared/contracts/methods/particles.ts';
import type { Method } from '../contract.ts';
import { follow } from './stein-flow.ts';
import { steinDirection } from './stein-kernels.ts';
import { trainStein } from './stein-training.ts';

export const svgd: Method<SvgdOptions> = (problem, options, context) =>
  trainStein(problem, options, context, () => ({ rule: follow(steinDirection) }));
