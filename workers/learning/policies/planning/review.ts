/** What a job reports of a planner. */
import type { OneStepCheck, StepError } from '../../../../shared/contracts/planning.ts';
import { headsOf, type Model, modelFeatures } from '../../../methods/planning/model.ts';
import type { GaussianWeights } from '../../../methods/planning/regression.ts';
import { mapHeads } from '../../../methods/planning/rollout.ts';
import { eachRow, FARTHEST_INPUT } from '../../../methods/planning/space.ts';
import { isUnsupported } from '../../../methods/planning/support.ts';
import { concatenate } from '../../../numeric/rows.ts';
import { mean } from '../../../numeric/statistics.ts';
import type { Review } from '../contract.ts';
import type { Setting } from './frame.ts';
import type { HeldOutScores } from './held-out.ts';

export interface Reviewed extends Model {
  thinning?: { discrepancy: Float64Array };
  heldOut?: HeldOutScores;
}

const LEAST_COVERAGE = 0.8;
const FEWEST_TO_JUDGE = 20;
const FEWEST_STEPS = 50;
const PROBED_ROWS = 200;
/** As a share of an action's range. */
const PROBE_SHIFT = 0.4;

export function keptTransitions({ space }: Setting, { rows }: Model): number {
  return (rows.going.length + rows.ending.length) / space.rowWidth;
}

function oneStepOf(
  { problem, objective }: Setting,
  { rows, rmse, baselineRmse, coverage }: HeldOutScores,
): OneStepCheck {
  const errorOf = (output: number): StepError => ({
    rmse: rmse[output],
    baselineRmse: baselineRmse[output],
    coverage: coverage[output],
  });
  return {
    rows: rows[0],
    nextState: Object.fromEntries(problem.state.map(({ name }, column) => [name, errorOf(column)])),
    ...(!objective.cost && { reward: errorOf(problem.state.length) }),
  };
}

function* accuracyWarnings({ rows, nextState, reward }: OneStepCheck): Generator<string> {
  if (rows < FEWEST_TO_JUDGE) return;
  const errors = Object.entries(nextState).map(([name, error]) => ({ name: `"${name}"`, ...error }));
  if (errors.every(({ rmse, baselineRmse }) => rmse >= 0.95 * baselineRmse) && errors.some(({ rmse }) => rmse > 0))
    yield 'In held-out rows the model predicts no state column better than its mean change does. The state may lack a column, or the log may be too short.';
  if (reward) errors.push({ name: 'the reward', ...reward });
  const narrow = errors.filter(({ coverage }) => coverage < LEAST_COVERAGE).map(({ name }) => name);
  if (narrow.length > 0)
    yield `The 95% intervals of ${narrow.join(', ')} held under ${100 * LEAST_COVERAGE}% of the held-out values, so they are too narrow. Add rounds, or try the other "features".`;
}

/** The share of the log's states in which it has nothing like another value of this action. */
function untriedShare(setting: Setting, model: Model, action: number): number {
  const { space } = setting;
  const [lower, upper] = [space.actions.lower[action], space.actions.upper[action]];
  const features = modelFeatures(setting, model);
  const rows = eachRow(space, concatenate([model.rows.going, model.rows.ending]));
  const probes = rows.filter((_, index) => index % Math.ceil(rows.length / PROBED_ROWS) === 0);
  for (const probe of probes)
    probe[space.states + action] +=
      PROBE_SHIFT * (upper - lower) * (probe[space.states + action] > (lower + upper) / 2 ? -1 : 1);
  return mean(probes.map((probe) => Number(isUnsupported(features, model.support, model.visited, probe))));
}

function* logWarnings(setting: Setting, model: Model): Generator<string> {
  const { problem, space, objective } = setting;
  const seen = model.seen.going[0] + model.seen.ending[0];
  if (seen < FEWEST_STEPS) yield `The model rests on ${seen} transitions, too few to trust. Add rounds.`;
  if (!objective.cost && model.seen.ending[0] === 0 && model.going.scales[space.states] === 0)
    yield 'Every reward so far is the same and no episode has terminated, so all plans look alike. Give a reward that varies, or "options.cost".';
  for (const [action, { name }] of problem.action.entries()) {
    if (untriedShare(setting, model, action) > 0.5)
      yield `In like states the log has like values of "${name}", so it says little of what others would do. Add rounds in "explore" mode.`;
  }
}

/** The posterior mean, for a client that plans by itself. */
function dynamicsDocument({ problem, basis }: Setting, model: Model): object {
  return {
    inputs: [...problem.state, ...problem.action].flatMap((column) =>
      'angle' in column && column.angle ? [`cos(${column.name})`, `sin(${column.name})`] : [column.name],
    ),
    centres: [...model.scaling.centres],
    scales: [...model.scaling.scales],
    limit: FARTHEST_INPUT,
    features: basis.describe(model.basis.parameters),
    weights: mapHeads<GaussianWeights, number[]>(headsOf(model), (weights) => [...weights.mean]),
  };
}

export function reviewModel(setting: Setting, model: Reviewed): Review {
  const oneStep = model.heldOut && oneStepOf(setting, model.heldOut);
  return {
    findings: {
      keptTransitions: keptTransitions(setting, model),
      discrepancy: model.thinning?.discrepancy[0],
      oneStep,
    },
    warnings: [...logWarnings(setting, model), ...(oneStep ? accuracyWarnings(oneStep) : [])],
    documents: { 'dynamics.json': dynamicsDocument(setting, model) },
  };
}
