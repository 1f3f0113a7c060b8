/** Olobatuyi, "Variational EP with Probabilistic Backpropagation for Bayesian Neural Networks". */
import type { VepPbpOptions } from '../../../shared/contracts/methods/moments.ts';
import { CredenceError } from '../../../shared/errors.ts';
import type { Random } from '../../numeric/random.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { ClassOutcome, Driver, Findings, Inputs, Method, Problem } from '../contract.ts';
import { labelOf, outputsOf } from '../cross-fitting/lesson.ts';
import { gaussianClassifier } from './gaussian-classifier.ts';
import { MomentNetwork, type Moments } from './propagation.ts';
import { type Approximation, momentsOf, rowUpdate, startApproximation, updatePrior } from './sites.ts';
import { byBound, byQuadrature } from './tilting.ts';

type Plan = Required<VepPbpOptions> & { hidden: number[] };

const DEFAULT_HIDDEN = [20];
/** Rows times weights, over all networks. The sites then take 128 MB. */
const MOST_SITES = 2 ** 23;
/** Rows times weights in a step of the driver, which is about a twentieth of a second. */
const VISITS_IN_A_STEP = 4e6;
const DAMPING = 0.5;
const SLOPE_DRAWS = 1000;

export const vepPbp: Method<VepPbpOptions> = async (problem, options, { driver }) => {
  const { inputs } = problem;
  const outcome = problem.outcome as ClassOutcome;
  const count = outputsOf(outcome);
  const plan = planOf(problem, options, count);
  const networks: Moments[] = [];
  for (let index = 0; index < count; index++) {
    const signs = outcome.labels.map((label) => (label === labelOf(index, count) ? 1 : -1));
    networks.push(momentsOf(await propagate(inputs, signs, plan, driver.stage(`network-${index + 1}`, 1 / count))));
  }
  const { hidden, sites, epochs } = plan;
  const hasSlopes = hidden.length === 0 && count === 1;
  return {
    posterior: gaussianClassifier({ width: inputs.width, hidden, classes: outcome.classes }, networks),
    insights: { propagation: { sites, epochs } },
    findings: {
      relevance: relevanceOf(networks, inputs.width, hidden[0] ?? 1),
      ...(hasSlopes && { slopes: drawSlopes(networks[0], inputs.width, driver.random('slopes')) }),
    },
  };
};

function planOf({ network = { type: 'mlp' }, inputs }: Problem, options: VepPbpOptions, networks: number): Plan {
  const hidden = network.type === 'linear' ? [] : (network.hidden ?? DEFAULT_HIDDEN);
  const isLinear = hidden.length === 0;
  const weights = networks * new MomentNetwork(inputs.width, hidden).weightCount;
  const canKeepSites = inputs.rows * weights <= MOST_SITES;
  const { integration, sites = canKeepSites ? 'ep' : 'adf' } = options;
  if (sites === 'ep' && !canKeepSites) {
    throw new CredenceError(
      'limit-exceeded',
      `With "options.sites" at "ep", each of ${inputs.rows} rows would keep a site for each of ${weights} weights, ` +
        `over the limit of ${MOST_SITES} in all. Set it to "adf", or use a smaller network.`,
    );
  }
  const filteringPasses = isLinear ? 1 : clamp(Math.round(300_000 / inputs.rows), 3, 10);
  const { epochs = sites === 'ep' ? 30 : filteringPasses } = options;
  // Filtering counts each row many times, which a stronger prior offsets. The bound's updates are too timid to need it.
  const { precisionScale = isLinear || (sites === 'adf' && integration === 'quadrature') ? 1 : 0.1 } = options;
  return { hidden, integration, sites, epochs, precisionScale };
}

/** Trains one network, in passes over the rows that each end with an update of the prior. */
function propagate(inputs: Inputs, signs: Int32Array, plan: Plan, driver: Driver): Promise<Approximation> {
  const { rows, width, values } = inputs;
  const { hidden, epochs, precisionScale } = plan;
  const network = new MomentNetwork(width, hidden);
  const update = rowUpdate(network, plan.integration === 'bound' ? byBound : byQuadrature);
  const sites = plan.sites === 'ep' ? rows : 0;
  const rowsInStep = Math.ceil(VISITS_IN_A_STEP / (network.weightCount + 100));
  const stepsInPass = Math.ceil(rows / rowsInStep);
  return driver.run<Approximation>({
    steps: epochs * stepsInPass,
    init: (random) =>
      startApproximation(network.weightCount, sites, precisionScale, hidden.length > 0 ? random : undefined),
    step(state, index) {
      const pass = Math.floor(index / stepsInPass);
      const first = (index % stepsInPass) * rowsInStep;
      const order = driver.random(`pass ${pass}`).permutation(rows);
      const visited = order.subarray(first, first + rowsInStep);
      const damping = sites > 0 && pass > 0 ? DAMPING : 1;
      let logScore = 0;
      for (const row of visited) {
        const example = { row, inputs: values.subarray(row * width, (row + 1) * width), sign: signs[row] };
        logScore += update(state, example, damping);
      }
      if (first + rowsInStep >= rows) updatePrior(state, precisionScale);
      return { state, metrics: { loss: -logScore / visited.length } };
    },
  });
}

/** The length of the mean weights that leave each input. */
function relevanceOf(networks: Moments[], width: number, units: number): Findings['relevance'] {
  const squares = new Float64Array(width + 1);
  for (const { means } of networks) {
    for (let weight = 0; weight < units * (width + 1); weight++) squares[weight % (width + 1)] += means[weight] ** 2;
  }
  return squares.subarray(0, width).map(Math.sqrt);
}

/** [draws, 2, width], where the first class's logit is zero. */
function drawSlopes({ means, variances }: Moments, width: number, random: Random): Float64Array {
  return new Float64Array(SLOPE_DRAWS * 2 * width).map((_, cell) => {
    const input = (cell % (2 * width)) - width;
    return input < 0 ? 0 : means[input] + Math.sqrt(variances[input]) * random.normal();
  });
}
