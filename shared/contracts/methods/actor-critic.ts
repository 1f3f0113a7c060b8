/** The `policy` method that learns actions and their values, with no model of the process. */
import { LARGEST_VALUE, levelsOf } from '../policy-problem.ts';
import { named } from '../schema.ts';
import type { Static } from '../typebox.ts';
import { between, count, type Filled, widths } from './options.ts';
import type { PolicyCase, PolicyEntry } from './policies.ts';

const ArDaeSacOptions = named('ArDaeSacOptions', {
  discount: between(0, 0.999, 'What a reward is worth one step earlier. At 0 each decision stands alone.', 0.98),
  temperature: between(
    1e-15,
    LARGEST_VALUE,
    "The paper's α: an action whose value is lower by this much is taken e times less often. When absent, a fifth of the rewards' standard deviation.",
  ),
  extrapolationPenalty: between(
    0,
    1000,
    'How firmly actions are held to the range that the log has in like states. When absent, 1 for a first log, and 0 in later rounds, whose rows put the policy right.',
  ),
  steps: count(1, 1_000_000, 'Updates in each round. When absent, two for each new transition, from 500 to 20,000.'),
  batchSize: count(16, 1024, 'Transitions in an update of the critics. The actor gets a quarter of them.', 64),
  draws: count(8, 64, 'Actions drawn for a state, in an update and in an answer. `exploit` takes the best.', 16),
  hidden: widths('The width of each hidden layer, in the actor and the critics.', [64, 64]),
  learningRate: between(1e-6, 0.1, "The actor's and the critics'. It falls in the second half of each round.", 0.01),
  targetRate: between(1e-4, 1, "The paper's τ: how far the target critics move to the critics in an update.", 0.05),
  leastStretch: between(
    0,
    1,
    "The paper's η. The actor is penalised where its squared slope in the noise is below this, so that it cannot collapse.",
    0.01,
  ),
  estimatorHidden: widths("The widths of the estimator's hidden layers.", [32, 32]),
  estimatorSteps: count(1, 10, 'Updates of the estimator for each of the actor.', 1),
  estimatorLearningRate: between(1e-6, 0.1, "The estimator's, which falls with the other.", 0.01),
  noiseScale: between(0.001, 1, 'The usual size of the noise that the estimator removes, in standard deviations.', 0.1),
  size: count(100, 500_000, 'How many transitions are kept to learn from. The oldest go first.', 100_000),
});

type Given = Static<typeof ArDaeSacOptions>;
export type ActorCriticOptions = Filled<Given, Exclude<keyof Given, 'temperature' | 'extrapolationPenalty' | 'steps'>>;

const MOST_INPUTS = 1000;
const MOST_STORED_NUMBERS = 2e7;
/** The values' posterior has a dimension for each unit of that layer. */
const WIDEST_LAST_LAYER = 256;
/** Draws in an update, times the widest layer and the estimator's steps. */
const LARGEST_UPDATE = 2 ** 23;

function optionsRefusal(options: ActorCriticOptions): string | undefined {
  const { batchSize, draws, hidden, estimatorHidden, estimatorSteps } = options;
  if (hidden[hidden.length - 1] > WIDEST_LAST_LAYER)
    return `The last layer of "options.hidden" may have ${WIDEST_LAST_LAYER} units. Narrow it.`;
  if (batchSize * draws * estimatorSteps * Math.max(...hidden, ...estimatorHidden) > LARGEST_UPDATE)
    return 'An update is too large. Lower options.batchSize, draws or estimatorSteps, or the widths of the layers.';
  return undefined;
}

function jobRefusal({ discount, size }: ActorCriticOptions, job: PolicyCase): string | undefined {
  const { problem, batch, transitions } = job;
  const inputs = problem.state.reduce((total, column) => total + (levelsOf(column) ?? 1), 0);
  if (inputs > MOST_INPUTS)
    return `The state has ${inputs} numbers and labels, and the networks read at most ${MOST_INPUTS}. Name fewer columns in "state".`;
  if (discount > 0 && batch && !batch.hasNext.includes(1) && !batch.terminated.includes(1))
    return 'No row shows what followed its action. Add the next-state columns, or send consecutive steps of an episode. If each decision stands alone, set "options.discount" to 0.';
  const mostRows = Math.floor(MOST_STORED_NUMBERS / (2 * problem.state.length + problem.action.length + 2));
  if (Math.min(size, transitions) > mostRows)
    return `A version has room for ${mostRows} transitions of this width. Lower "options.size" to that.`;
  return undefined;
}

const FIXED = ['discount', 'hidden', 'estimatorHidden'];

export const AR_DAE_SAC: PolicyEntry = {
  name: 'ar-dae-sac',
  jobTypes: ['policy'],
  summary: 'Soft actor-critic for continuous actions. Its policy can have any shape, and so keep several good actions.',
  options: ArDaeSacOptions,
  kind: 'actor-critic-policy',
  computesOn: 'device',
  states: 'any',
  actions: 'numbers',
  adjustable: Object.keys(ArDaeSacOptions.properties).filter((name) => !FIXED.includes(name)),
  refusal: (options, job) =>
    optionsRefusal(options as ActorCriticOptions) ?? jobRefusal(options as ActorCriticOptions, job),
};
