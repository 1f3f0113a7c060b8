import { unnest } from '../../../shared/arrays.ts';
import type { PruningPlan, PruningRule } from '../../../shared/contracts/methods/pruning.ts';
import { CredenceError, quote } from '../../../shared/errors.ts';
import type { MethodContext, Posterior } from '../../methods/contract.ts';
import { membersOf, WEIGHT_DRAWS, type WeightDrawsSettings } from '../../methods/particles/weight-draws.ts';
import { langevinMoments } from '../../methods/pruning/langevin.ts';
import { momentsOf } from '../../methods/pruning/moments.ts';
import { removableWeights, removalPoints, throughGates, withoutWeights } from '../../methods/pruning/ranking.ts';
import { concatenate } from '../../numeric/rows.ts';
import type { TrainedModel } from '../contract.ts';
import type { Internals } from '../internals.ts';
import { type Rows, sampleLabelled } from './labelled-rows.ts';

/** A model's posterior, with its weights ranked. */
export interface Pruner {
  /** False when no weight has a deviation, so that every rule comes to `magnitude`. */
  hasDeviations: boolean;
  pruned(rule: PruningRule, fraction: number): Posterior;
  /** How many weights of a network can be removed, and how many are at this fraction. */
  count(rule: PruningRule, fraction: number): { weights: number; removed: number };
}

const MOST_LANGEVIN_ROWS = 200_000;

/** @param trainingRows needed for a Langevin phase alone */
export async function prunerFor(
  source: TrainedModel,
  { isAligned, ranking, langevin }: PruningPlan,
  trainingRows: Rows | undefined,
  context: MethodContext,
): Promise<Pruner> {
  const posterior = networksOf(source);
  const { model, draws } = membersOf(posterior);
  const { weightCount } = model.architecture;
  const weights = posterior.arrays.weights as Float32Array;
  const each = Array.from({ length: draws }, (_, draw) =>
    weights.subarray(draw * weightCount, (draw + 1) * weightCount),
  );
  let modes = isAligned ? [momentsOf(each)] : each.map((draw) => momentsOf([draw]));
  if (langevin && trainingRows) {
    const problem = await sampleLabelled(source, trainingRows, MOST_LANGEVIN_ROWS, context.driver.random('rows'));
    const settings = { ...langevin, model, problem, rows: source.summary.validation.trainingRows };
    modes = await langevinMoments(
      modes.map(({ mean }) => new Float32Array(mean)),
      settings,
      context,
    );
  }

  const layers = removableWeights(model);
  const removable = concatenate(layers);
  const points: Partial<Record<PruningRule, Float32Array[]>> = {};
  function pointsOf(rule: PruningRule): Float32Array[] {
    points[rule] ??= modes.map((mode) => removalPoints(throughGates(model, mode), layers, { rule, ranking }));
    return points[rule];
  }
  return {
    hasDeviations: modes.some(({ std }) => removable.some((index) => std[index] > 0)),
    pruned: (rule, fraction) => ({
      ...posterior,
      arrays: { weights: withoutWeights(weights, pointsOf(rule), fraction) },
    }),
    count: (rule, fraction) => ({
      weights: removable.length,
      removed: pointsOf(rule)[0].filter((point) => point < fraction).length,
    }),
  };
}

function networksOf({ summary, internals, arrays }: TrainedModel): Posterior<WeightDrawsSettings> {
  const { kind, settings } = (internals as Internals).posterior;
  if (kind === WEIGHT_DRAWS)
    return { kind, settings: settings as WeightDrawsSettings, arrays: unnest('posterior', arrays) };
  throw new CredenceError(
    'invalid-request',
    `Only networks can be pruned, and method ${quote(summary.method)} did not store this model as networks. ` +
      'Train with "bayes-by-backprop", for example.',
  );
}
