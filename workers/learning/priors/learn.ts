/** From a `prior` job's plan, and its table if it has one, to a stored prior and its report. */
import { nest } from '../../../shared/arrays.ts';
import type { FittedParameters } from '../../../shared/contracts/fitting.ts';
import type { PriorPlan, PriorReport, PriorSubject } from '../../../shared/contracts/learnt-priors.ts';
import { REFERENCE_DEFAULTS, type ReferencePriorOptions } from '../../../shared/contracts/methods/learnt-priors.ts';
import { CredenceError } from '../../../shared/errors.ts';
import type { Table } from '../../../shared/tables/table.ts';
import { fitSupport } from '../../features/support.ts';
import type { MethodContext } from '../../methods/contract.ts';
import { fitMixture } from '../../methods/priors/fit-mixture.ts';
import { learnInvariantPrior } from '../../methods/priors/invariant-prior.ts';
import { learnReferencePrior } from '../../methods/priors/reference-prior.ts';
import { singleParameter, valueOfParameter, weightsOf, withinBounds } from '../../methods/priors/subjects.ts';
import { summariserFor } from '../../methods/sampling/summary.ts';
import type { GaussianMixture } from '../../networks/gaussian-mixture.ts';
import { sortedQuantile } from '../../numeric/statistics.ts';
import type { Learnt } from '../contract.ts';
import { isFiniteThroughout } from '../finite.ts';
import { PARAMETER_PRIOR, type ParameterPriorSettings, WEIGHT_PRIOR, type WeightPriorSettings } from './stored.ts';
import { perturbationOf, type ReadSubject, readSubject } from './subject.ts';

export interface LearntPrior extends Learnt {
  report: PriorReport;
  parameters: FittedParameters;
  classes?: string[];
}

interface OfWeights extends Pick<PriorReport, 'objective' | 'trace' | 'sensitivity'> {
  mixture: GaussianMixture;
  warnings?: string[];
}

/** A prior predictive mixes this many values of a parameter. */
const STORED_VALUES = 500;

export async function learnPrior(
  plan: PriorPlan,
  table: Table | undefined,
  context: MethodContext,
): Promise<LearntPrior> {
  const learnt =
    plan.subject && table
      ? await ofNetwork(plan, plan.subject, table, context)
      : await ofParameter(plan.options as ReferencePriorOptions, context);
  const numbers = Object.values(learnt.posterior.arrays).every((values) => !values.some(Number.isNaN));
  if (numbers && isFiniteThroughout([learnt.report, learnt.parameters])) return learnt;
  throw new CredenceError('diverged', 'The prior diverged in its last steps. Try a smaller options.learningRate.');
}

async function ofParameter(options: ReferencePriorOptions, context: MethodContext): Promise<LearntPrior> {
  const chosen = { ...REFERENCE_DEFAULTS.parameter, bounds: [0, 1], ...options };
  const { parameter = 'probability', bounds, noiseStd } = chosen;
  const prior = await learnReferencePrior(singleParameter(parameter, chosen), chosen, context);
  const { objective, trace, points, warnings } = prior;
  const { logShares, means, logStds } = prior.mixture ?? fitMixture(points, 1, options.components);
  const components = Array.from(means, (mean, index) => ({
    share: Math.exp(logShares[index]),
    mean,
    sd: Math.exp(logStds[index]),
  }));
  const draws = Float64Array.from(points, (point) => valueOfParameter(parameter, point, bounds));
  const sorted = draws.toSorted();
  const values = new Float64Array(STORED_VALUES).map((_, rank) => sortedQuantile(sorted, (rank + 0.5) / STORED_VALUES));
  const settings: ParameterPriorSettings = { parameter, noiseStd };
  return {
    features: [],
    classes: parameter === 'probability' ? ['false', 'true'] : undefined,
    posterior: { kind: PARAMETER_PRIOR, settings, arrays: { values } },
    parameters: { [parameter]: summariserFor({ areIndependent: true })(draws) },
    report: { objective, trace, components },
    tables: [{ name: 'draws.csv', header: [parameter], rows: Array.from(draws, (value) => [value]) }],
    warnings,
  };
}

async function ofNetwork(
  plan: PriorPlan,
  subject: PriorSubject,
  table: Table,
  context: MethodContext,
): Promise<LearntPrior> {
  const { driver } = context;
  const perturbation = plan.method === 'invariant-prior' ? plan.options.perturbation : undefined;
  const read = await readSubject(table, subject, driver.random('examples'), perturbation);
  const { features, encodings, blueprint, inputs, outputs, classes, targets } = read;
  const { mixture, warnings = [], ...figures } = await ofWeights(plan, read, context);
  const used = new Set(features.map(({ name }) => name));
  const settings: WeightPriorSettings = { encodings, network: blueprint, targets, noiseStd: plan.options.noiseStd };
  const support = fitSupport(inputs, driver.random('support'), read.grid);
  return {
    features,
    classes,
    posterior: { kind: WEIGHT_PRIOR, settings, arrays: { ...nest('mixture', mixture), ...nest('support', support) } },
    parameters: {},
    report: {
      rows: inputs.rows,
      network: subject.network,
      outputs,
      weights: read.architecture.weightCount,
      leftOut: subject.features.map(({ name }) => name).filter((name) => !used.has(name)),
      ...figures,
    },
    warnings: [...read.warnings, ...warnings],
  };
}

async function ofWeights(
  { method, options }: PriorPlan,
  read: ReadSubject,
  context: MethodContext,
): Promise<OfWeights> {
  if (method === 'invariant-prior')
    return learnInvariantPrior({ ...read, perturb: perturbationOf(options.perturbation, read) }, options, context);
  const chosen = { ...REFERENCE_DEFAULTS.weights, ...options };
  const { objective, trace, points, warnings } = await learnReferencePrior(weightsOf(read, chosen), chosen, context);
  // Training moves weights without bounds, so it needs a density that has none.
  const weights = points.map((point) => withinBounds(point, chosen.bounds));
  const components = options.family === 'implicit' ? options.components : 1;
  return { objective, trace, warnings, mixture: fitMixture(weights, read.architecture.weightCount, components) };
}
