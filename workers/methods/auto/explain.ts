import type { Selection } from '../../../shared/contracts/insights.ts';
import { argMax } from '../../numeric/statistics.ts';
import type { Choice } from './choose.ts';
import type { ScaleChoice } from './scale.ts';

/** What was chosen for one target, and why. */
export function explain(names: string[], choice: Choice, scale: ScaleChoice, folds: number): Selection {
  const { scores, shares, blend, score } = choice;
  const candidates = names.map((name, member) => {
    const position = blend?.members.indexOf(member) ?? -1;
    const kept = position >= 0 || shares[member] > 0;
    return {
      name,
      logLikelihood: scores[member],
      blendWeight: blend?.weights[position] ?? 0,
      share: shares[member],
      kept,
    };
  });
  const best = argMax(scores);
  const sentences = [
    `The best single model over ${folds} folds was ${names[best]}, with a log score of ${scores[best].toFixed(3)}.`,
    `The answer is ${describeMixture(candidates, blend?.share ?? 0)}, and scores ${score.toFixed(3)}.`,
    ...describeScale(scale),
  ];
  return {
    explanation: sentences.join(' '),
    scale: scale.logarithm ? 'logarithm' : 'original',
    folds,
    logLikelihood: score,
    ...(blend && { blend: { logLikelihood: blend.score, share: blend.share } }),
    candidates,
  };
}

const LIST = new Intl.ListFormat('en-GB');

function describeMixture(candidates: Selection['candidates'], blendShare: number): string {
  const heaviestFirst = (key: 'blendWeight' | 'share'): string =>
    LIST.format(
      candidates
        .filter((candidate) => candidate[key] > 0)
        .sort((a, b) => b[key] - a[key])
        .map((candidate) => `${candidate.name} (${percent(candidate[key])})`),
    );
  if (blendShare === 0) return `a mixture of ${heaviestFirst('share')}`;
  const blend = `a blend of ${heaviestFirst('blendWeight')}`;
  return candidates.some(({ share }) => share > 0) ? `${blend}, mixed with ${heaviestFirst('share')}` : blend;
}

function describeScale({ logarithm, gain }: ScaleChoice): string[] {
  if (!logarithm || gain === undefined) return [];
  return [`The target's logarithm is modelled, because that scored ${gain.toFixed(3)} higher in a trial.`];
}

function percent(share: number): string {
  return share < 0.005 ? 'under 1%' : `${Math.round(100 * share)}%`;
}
