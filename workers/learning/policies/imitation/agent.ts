/** `ckil`, and `behaviour-cloning`, which trains the same policy by cross-entropy. */
import type { CkilOptions, CloningOptions } from '../../../../shared/contracts/methods/imitation.ts';
import { packTransitions } from '../../../../shared/policies/transitions.ts';
import type { Device } from '../../../engine/device.ts';
import { openPrograms } from '../../../methods/implicit/rounds.ts';
import type { Agent, AgentSettings } from '../contract.ts';
import { joinTransitions } from '../experience.ts';
import { actionLabels, formOf } from './form.ts';
import { type KeptLog, type Learnt, learnLog } from './lesson.ts';
import { guessingPolicy, imitationPolicy } from './policy.ts';
import { reviewImitator } from './review.ts';

const NOTHING_SEEN = 'The policy has seen no demonstration, so it acts at random.';

export function imitationAgent(
  settings: AgentSettings<CloningOptions | CkilOptions>,
  device: Device,
): Agent<KeptLog | Learnt> {
  const { problem, options } = settings;
  const { compile, dispose } = openPrograms(device);
  const form = formOf(problem, options, compile);
  const labels = actionLabels(problem);
  return {
    start: () => keptOf(packTransitions([])),
    learn: async (memory, batch, round) => ({
      memory: await learnLog(form, joinTransitions(keptOf(memory), keptOf(batch)), options, round),
    }),
    policy: (memory) => ('parameters' in memory ? imitationPolicy(form, labels, memory) : guessingPolicy(labels)),
    review: (memory) =>
      'parameters' in memory ? reviewImitator(form, settings, memory) : { findings: {}, warnings: [NOTHING_SEEN] },
    dispose,
  };
}

function keptOf({ states, actions, continues, episodes }: KeptLog): KeptLog {
  return { states, actions, continues, episodes };
}
