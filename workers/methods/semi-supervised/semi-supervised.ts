/** The stick-breaking deep generative classifier: Nalisnick, "On Priors for Bayesian Neural Networks", section 7.3.3. */
import {
  SEMI_SUPERVISED_HIDDEN,
  type SemiSupervisedOptions,
} from '../../../shared/contracts/methods/semi-supervised.ts';
import { buildModel, type Model } from '../../networks/model.ts';
import { assignFolds, splitFold } from '../../numeric/folds.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate, takeRows } from '../../numeric/rows.ts';
import { concatenateRows } from '../../predictive/combine.ts';
import type { Mixture } from '../../predictive/mixture.ts';
import type { ClassOutcome, Fit, Inputs, Method, MethodContext, Problem } from '../contract.ts';
import { loadWeightDraws, weightDraws } from '../particles/weight-draws.ts';
import { codeOf } from './bounds.ts';
import { buildNetworks, classifierOf, describeColumns } from './networks.ts';
import { trainMembers } from './training.ts';

/** In rows. A class that a member has no label of must not become a home for unlabelled rows. */
const ABSENT_CLASS = 1e-6;

export const stickBreakingSemiSupervised: Method<SemiSupervisedOptions> = async (problem, options, context) => {
  const { inputs, network, continuous } = problem;
  const { width } = inputs;
  const outcome = problem.outcome as ClassOutcome;
  const { classes } = outcome;
  const { unlabelled = { rows: 0, width, values: new Float32Array(0) } } = problem;
  const { hidden = SEMI_SUPERVISED_HIDDEN, activation = 'silu' } = network?.type === 'mlp' ? network : {};
  const layers = { width, hidden, activation };
  const columns = describeColumns([inputs, unlabelled], continuous);
  const networks = buildNetworks(layers, { code: codeOf(options), classes, columns });

  const foldOf = foldsOf(problem, options.members, context.driver.random('folds'));
  const splits = Array.from({ length: options.members }, (_, member) => splitFold(foldOf, member));
  const lessons = {
    labelled: splits.map(({ training }) => withClasses(inputs, outcome, training)),
    unlabelled,
    logPriors: concatenate(splits.map(({ training }) => logShares(takeRows(outcome.labels, 1, training), classes))),
  };
  const encoders = await trainMembers(networks, lessons, options, context);

  const size = networks.encoder.weightCount;
  const members = splits.map(({ heldOut }, member) => ({
    rows: heldOut,
    weights: classifierOf(networks, encoders.subarray(member * size, (member + 1) * size)),
  }));
  const model = buildModel({ network: layers, head: { task: 'classification', classes } });
  const tested = members.filter(({ rows }) => rows.length > 0);
  return {
    posterior: weightDraws(model, concatenate(members.map(({ weights }) => weights)), [1]),
    ...(tested.length > 0 && (await crossValidate(model, tested, inputs, context))),
    warnings: cautions(unlabelled, options),
  };
};

/** The member that leaves out each row, or -1. Every member needs the only label of a class. */
function foldsOf({ inputs, outcome, groups }: Problem, members: number, random: Random): Int32Array {
  if (members === 1) return new Int32Array(inputs.rows).fill(-1);
  const { labels, classes } = outcome as ClassOutcome;
  const counts = countsOf(labels, classes);
  const folds = assignFolds(inputs.rows, members, random, { strata: labels, groups });
  return groups ? folds : folds.map((fold, row) => (counts[labels[row]] > 1 ? fold : -1));
}

function countsOf(labels: Int32Array, classes: number): Float32Array {
  const counts = new Float32Array(classes);
  for (const label of labels) counts[label]++;
  return counts;
}

/** With a row added to each class that has any. */
function logShares(labels: Int32Array, classes: number): Float32Array {
  const counts = countsOf(labels, classes).map((count) => (count > 0 ? count + 1 : ABSENT_CLASS));
  const total = counts.reduce((sum, count) => sum + count);
  return counts.map((count) => Math.log(count / total));
}

function withClasses({ width, values }: Inputs, { labels, classes }: ClassOutcome, rows: Int32Array): Inputs {
  const joined = new Float32Array(rows.length * (width + classes));
  for (const [index, row] of rows.entries()) {
    joined.set(values.subarray(row * width, (row + 1) * width), index * (width + classes));
    joined[index * (width + classes) + width + labels[row]] = 1;
  }
  return { rows: rows.length, width: width + classes, values: joined };
}

/** Labels are too few to set any aside, so each is answered by the member that left it out. */
async function crossValidate(
  model: Model,
  members: { rows: Int32Array; weights: Float32Array }[],
  { width, values }: Inputs,
  { device }: MethodContext,
): Promise<Pick<Fit, 'outOfFold' | 'folds'>> {
  const folds = members.map(({ rows, weights }) => ({ rows, posterior: () => weightDraws(model, weights, [1]) }));
  const answers: Mixture[] = [];
  for (const { rows, posterior } of folds) {
    const member = await loadWeightDraws(posterior(), device);
    const own = { rows: rows.length, width, values: takeRows(values, width, rows) };
    answers.push(await member.predict(own).finally(member.dispose));
  }
  return { folds, outOfFold: { rows: concatenate(folds.map(({ rows }) => rows)), mixture: concatenateRows(answers) } };
}

function cautions(unlabelled: Inputs, { members }: SemiSupervisedOptions): string[] {
  const warnings: string[] = [];
  if (unlabelled.rows === 0)
    warnings.push('Every row has a label, so this method has nothing more to learn from. Try the method "auto".');
  if (members === 1)
    warnings.push('One member is a single network, so its credible intervals say little. Raise "options.members".');
  return warnings;
}
