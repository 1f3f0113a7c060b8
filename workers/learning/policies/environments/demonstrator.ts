import type { FilledEnvironmentOptions } from '../../../../shared/contracts/environments.ts';
import type { Environment } from './contract.ts';

/** Follows a rule, except that with the chance `mistakeRate` it takes one of the other actions. */
export function demonstrator(
  rule: (world: Float64Array) => number,
  actions: number,
  { mistakeRate = 0 }: FilledEnvironmentOptions,
): Environment['demonstrate'] {
  return (world, random) => {
    const slip = random.uniform() < mistakeRate ? 1 + random.integer(actions - 1) : 0;
    return [(rule(world) + slip) % actions];
  };
}
