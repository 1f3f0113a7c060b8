import { Random } from '../../numeric/random.ts';
import type { AgentSettings, Version } from './contract.ts';

/** The settings of a stored policy of any kind. */
export interface SavedPolicy extends AgentSettings {
  round: number;
  seed: number;
}

export function versionOf({ seed, round }: Pick<SavedPolicy, 'seed' | 'round'>): Version {
  return {
    round,
    random: (purpose) => new Random(seed, 'version', round, purpose),
    episodeRandom: (episode) => new Random(seed, 'episode', round, episode),
  };
}
