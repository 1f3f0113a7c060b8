import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate, takeRows } from '../../numeric/rows.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import type { Lesson } from '../cross-fitting/lesson.ts';
import { fitLink } from '../kernel/class-link.ts';
import { type Conditioned, condition } from '../kernel/conditioning.ts';
import { type Sample, takeSample } from '../kernel/marginal-likelihood.ts';
import type { Kernel } from '../kernel/matern.ts';
import { partition } from '../kernel/partition.ts';
import type { KernelSettings } from '../kernel/posterior.ts';

const BLOCK_ROWS = 500;
const MOST_BLOCKS = 24;

/** The link needs out-of-fold values. Exact ones within blocks of neighbours cost far less than a solve for each fold. */
export function* linkFromBlocks(
  sample: Sample,
  kernel: Kernel,
  { foldOf, observed }: Lesson,
  classes: number,
  random: Random,
): Work<KernelSettings['link']> {
  const { blocks } = partition(sample.inputs, kernel, BLOCK_ROWS);
  const chosen = [...drawSubset(random, blocks.length, MOST_BLOCKS)].map((block) => blocks[block]);
  const answers: Conditioned[] = [];
  for (const rows of chosen) {
    answers.push(yield* condition(kernel, takeSample(sample, rows), takeRows(foldOf, 1, rows), 0));
  }
  const joined = (name: keyof Conditioned): Float64Array => concatenate(answers.map((answer) => answer[name]));
  return yield* fitLink(joined('means'), joined('variances'), takeRows(observed, 1, concatenate(chosen)), classes);
}
