import type { NutsOptions } from '../../../shared/contracts/methods/nuts.ts';
import type { MethodContext } from '../contract.ts';
import { runChains } from '../markov/chains.ts';
import type { ChainTarget } from '../markov/contract.ts';
import { withSoundStarts } from '../markov/start.ts';
import type { Draws } from '../sampling/contract.ts';
import { healthOf } from './health.ts';
import { nutsRecipe } from './kernel.ts';

export async function nuts(
  target: ChainTarget,
  options: NutsOptions,
  context: Pick<MethodContext, 'driver' | 'devices'>,
): Promise<Draws> {
  const { chains, warmup, draws, thin, maxDepth } = options;
  const run = await runChains(withSoundStarts(target), nutsRecipe(options), { chains, warmup, draws, thin }, context);
  return { positions: run.positions, chains, columns: run.columns, ...healthOf(run, maxDepth) };
}
