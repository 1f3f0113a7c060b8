/** What is said of an imitator: how well it copies, why to doubt it, and the policy itself for a client to run. */
import type { Agreement } from '../../../../shared/contracts/imitation.ts';
import { quote } from '../../../../shared/errors.ts';
import { mean } from '../../../numeric/statistics.ts';
import type { AgentSettings, Review } from '../contract.ts';
import { actionLabels, type Form } from './form.ts';
import type { Learnt } from './lesson.ts';

/** Of the rows, to be the end of a tuple. */
const LEAST_PAIRED_SHARE = 0.6;
/** In held-out agreement. */
const NOTABLE_GAP = 0.1;

export function reviewImitator(
  form: Form,
  { method, problem }: Pick<AgentSettings, 'method' | 'problem'>,
  learnt: Learnt,
): Review<Learnt> {
  const labels = actionLabels(problem);
  const agreement = agreementOf(learnt);
  const policy = form.describe(learnt.parameters.subarray(0, form.size), learnt);
  return {
    findings: { agreement, bandwidth: learnt.bandwidth.at(0), distanceLimit: learnt.distanceLimit.at(0) },
    warnings: [...logWarnings(method, labels, learnt), ...agreementWarnings(agreement)],
    documents: { 'policy.json': { formatVersion: 1, actions: labels, ...policy } },
  };
}

function agreementOf({ agreement }: Learnt): Agreement | undefined {
  if (agreement.length === 0) return undefined;
  const [rows, isBlocked, share, cloningShare, baselineShare] = agreement;
  return { rows, heldOutBy: isBlocked ? 'block' : 'episode', share, cloningShare, baselineShare };
}

function logWarnings(method: string, labels: string[], { actions, continues }: Learnt): string[] {
  const warnings: string[] = [];
  const shown = new Set(actions);
  if (shown.size === 1)
    warnings.push(`Every logged action is ${quote(labels[actions[0]])}, so the policy has no choice to learn.`);
  const paired = mean(continues);
  if (method === 'ckil' && paired < LEAST_PAIRED_SHARE) {
    warnings.push(
      `Only ${percent(paired)} of the rows follow another step of their episode, and "ckil" learns from the actions ` +
        'of those. Send longer stretches, or use "behaviour-cloning".',
    );
  }
  return warnings;
}

function agreementWarnings(agreement?: Agreement): string[] {
  if (!agreement) return ['The log is too short to hold rows out, so the policy is untested. Add demonstrations.'];
  const { share, cloningShare, baselineShare } = agreement;
  const score = `The policy took the logged action in ${percent(share)} of the held-out rows`;
  if (cloningShare - share > NOTABLE_GAP)
    return [`${score}, and cloning in ${percent(cloningShare)}. Try "options.tuneBandwidth", or "behaviour-cloning".`];
  if (share > baselineShare || share === 1) return [];
  return [
    `${score}, which is no better than one fixed action. Add demonstrations, or the columns that the choice depends on.`,
  ];
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
