import { dot } from '../../numeric/linear-algebra.ts';
import { type Belief, type Block, blockOf, type Cases, times } from './belief.ts';
import { type Assessment, assess } from './robust-objective.ts';

const MOST_HALVINGS = 6;
/** The objective's rounding error, for each unit of shape. */
const ROUNDING = 1e-13;

export interface Ascent {
  beta: number;
  steps: number;
  /** A step that gains less than this, in nats, is the last. */
  tolerance: number;
}

/** Climbs the robust objective of `rows` by natural gradients. It is not concave, so each step is halved until it gains. */
export function robustUpdate(start: Belief, prior: Belief, rows: Cases[], { beta, steps, tolerance }: Ascent): Belief {
  let belief = start;
  let here = assess(belief, prior, rows, beta);
  for (let step = 0, halvings = 0; step < steps && halvings <= MOST_HALVINGS; ) {
    const trial = moved(belief, here, 2 ** -halvings);
    const there = trial && assess(trial, prior, rows, beta);
    if (!there || !(there.value >= here.value - ROUNDING * belief.shape)) {
      halvings++;
      continue;
    }
    if (there.value - here.value < tolerance) return trial;
    belief = trial;
    here = there;
    halvings = 0;
    step++;
  }
  return belief;
}

/** Undefined if that share of the step leaves the beliefs whose predictive has a variance. */
function moved(belief: Belief, target: Assessment, share: number): Belief | undefined {
  const shape = belief.shape + share * (target.shape - belief.shape);
  let rate = belief.rate + share * (target.rate - belief.rate);
  const blocks: Block[] = [];
  for (let index = 0; index < belief.blocks.length; index++) {
    const { mean, precision } = belief.blocks[index];
    const wanted = target.precisions[index];
    const blended = share === 1 ? wanted : precision.map((own, at) => own + share * (wanted[at] - own));
    const block = blockOf(mean, blended);
    if (!block) return undefined;
    const move = times(block.covariance, target.pulls[index]);
    rate -= (share * share * dot(move, target.pulls[index])) / 2;
    block.mean = move.map((own, at) => mean[at] + share * own);
    blocks.push(block);
  }
  return shape > 1 && rate > 0 ? { blocks, shape, rate } : undefined;
}
