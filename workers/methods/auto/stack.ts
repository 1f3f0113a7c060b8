/** The posterior of `auto` for one target: a mixture of the blend of its members and of the members themselves. */
import { poolMixtures } from '../../predictive/combine.ts';
import type { ClassMixture, Mixture, RegressionMixture } from '../../predictive/mixture.ts';
import type { LoadedPosterior, Posterior } from '../contract.ts';
import type { Head } from '../cross-fitting/lesson.ts';
import { type Inner, type LoadInner, loadEnclosed } from '../cross-fitting/targets.ts';
import { applyBlend, type Blend } from './blend.ts';
import { applyClassBlend, type ClassBlend } from './class-blend.ts';
import { opinionOf } from './opinions.ts';

export const STACK = 'stack';

export interface StackSettings {
  head: Head;
  /** Absent when no member can be blended. `members` are positions among the enclosed posteriors. */
  blend?: { members: number[]; model: Blend | ClassBlend; share: number };
  /** [members]: each one's own share of the mixture. */
  shares: number[];
}

export function blendMixtures(model: Blend | ClassBlend, members: Mixture[], head: Head): Mixture {
  if (head.task === 'classification') return applyClassBlend(model as ClassBlend, members as ClassMixture[]);
  const opinions = (members as RegressionMixture[]).map(({ targets: [[block]] }) => opinionOf(block, head));
  return { task: 'regression', rows: members[0].rows, targets: [[applyBlend(model as Blend, opinions, head)]] };
}

export function loadStack(
  posterior: Posterior<StackSettings & { inner: Inner }>,
  load: LoadInner,
): Promise<LoadedPosterior> {
  const { head, blend, shares } = posterior.settings;
  return loadEnclosed(posterior, load, (mixtures) => {
    if (!blend) return poolMixtures(mixtures, shares);
    const blended = blendMixtures(
      blend.model,
      blend.members.map((member) => mixtures[member]),
      head,
    );
    return poolMixtures([blended, ...mixtures], [blend.share, ...shares]);
  });
}
