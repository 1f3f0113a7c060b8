import { concatenate, takeRows } from '../numeric/rows.ts';
import type { ClassMixture, ComponentBlock, Mixture, RegressionMixture } from './mixture.ts';

const BLOCK_ARRAYS = ['weight', 'location', 'scale', 'shape', 'locationStd'] as const;
type BlockArray = (typeof BLOCK_ARRAYS)[number];

/** The answers for the given rows, in the given order. */
export function selectRows<Kind extends Mixture>(mixture: Kind, rows: ArrayLike<number>): Kind {
  const take = (values: Float64Array): Float64Array => takeRows(values, values.length / mixture.rows, rows);
  if (mixture.task === 'classification') {
    return { ...mixture, rows: rows.length, probabilities: take(mixture.probabilities) };
  }
  const targets = mixture.targets.map((blocks) => blocks.map((block) => mapArrays(block, take)));
  return { ...mixture, rows: rows.length, targets };
}

/** The rows of one mixture after another. All must have the same blocks, draws, parts and shares. */
export function concatenateRows<Kind extends Mixture>(mixtures: Kind[]): Kind {
  const first: Mixture = mixtures[0];
  const rows = mixtures.reduce((total, mixture) => total + mixture.rows, 0);
  if (first.task === 'classification') {
    const probabilities = concatenate((mixtures as ClassMixture[]).map((mixture) => mixture.probabilities));
    return { ...mixtures[0], rows, probabilities };
  }
  const targets = first.targets.map((blocks, target) =>
    blocks.map((block, index) => {
      const alike = (mixtures as RegressionMixture[]).map((mixture) => mixture.targets[target][index]);
      return mapArrays(block, (_, name) => concatenate(alike.map((other) => other[name] as Float64Array)));
    }),
  );
  return { ...mixtures[0], rows, targets };
}

/** The weighted average of several models' answers for the same rows. `shares` sum to 1; a share of 0 drops its model. */
export function poolMixtures<Kind extends Mixture>(mixtures: Kind[], shares: ArrayLike<number>): Kind {
  const members = mixtures
    .map((mixture, index) => ({ mixture, share: shares[index] }))
    .filter(({ share }) => share > 0);
  const pooled =
    mixtures[0].task === 'classification'
      ? poolClasses(members as Member<ClassMixture>[])
      : poolRegressions(members as Member<RegressionMixture>[]);
  return pooled as Kind;
}

interface Member<Kind> {
  mixture: Kind;
  share: number;
}

function poolRegressions(members: Member<RegressionMixture>[]): RegressionMixture {
  const targets = members[0].mixture.targets.map((_, target) =>
    members.flatMap(({ mixture, share }) =>
      mixture.targets[target].map((block) => ({ ...block, share: share * block.share })),
    ),
  );
  return { ...members[0].mixture, targets };
}

function poolClasses(members: Member<ClassMixture>[]): ClassMixture {
  const { rows, classes } = members[0].mixture;
  const shares = concatenate(members.map(({ mixture, share }) => mixture.shares.map((own) => share * own)));
  const probabilities = new Float64Array(rows * shares.length * classes);
  let offset = 0;
  for (let row = 0; row < rows; row++) {
    for (const { mixture } of members) {
      const width = mixture.shares.length * classes;
      probabilities.set(mixture.probabilities.subarray(row * width, (row + 1) * width), offset);
      offset += width;
    }
  }
  return { task: 'classification', rows, classes, shares, probabilities };
}

function mapArrays(
  block: ComponentBlock,
  change: (values: Float64Array, name: BlockArray) => Float64Array,
): ComponentBlock {
  const changed = { ...block };
  for (const name of BLOCK_ARRAYS) {
    const values = block[name];
    if (values) changed[name] = change(values, name);
  }
  return changed;
}
