import type { Limits } from '../../shared/config.ts';
import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { PriorPlan } from '../../shared/contracts/learnt-priors.ts';
import { methodsOf } from '../../shared/contracts/methods/job-methods.ts';
import {
  type InvariantPriorOptions,
  invariantDraws,
  MOST_SAMPLED_WEIGHTS,
  REFERENCE_DEFAULTS,
  type ReferencePriorOptions,
} from '../../shared/contracts/methods/learnt-priors.ts';
import type { PriorRequest } from '../../shared/contracts/prior-request.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import { gridFields } from '../../shared/networks/grid.ts';
import type { PriorWork } from '../../shared/storage/job-records.ts';
import { sizeOfShape } from '../../shared/tables/spellings/arrays.ts';
import { completeOptions } from '../plugins/validation.ts';
import { methodCalled } from './methods.ts';
import { checkArrays, inputsOf, sizeOf } from './networks.ts';
import { type PlannedSubject, planSubject } from './prior-subject.ts';

/** In float32 values, of the activations of one update. Its gradients take several times as much. */
const MOST_ACTIVATIONS = 2 ** 25;
/** The total count of a Poisson sample is summed over, value by value. */
const LARGEST_TOTAL_COUNT = 10_000;
/** In standard errors of a mean, beyond which float32 would lose the noise. */
const WIDEST_MEAN_BOUNDS = 1e5;
const LARGEST_WEIGHT = 100;
const NOISE_OF_WEIGHTS = { least: 1e-3, most: 1e3 };
/** The prior predictive holds this many networks, twice. */
const SERVED_COPIES = 400;

/** @param request one whose `method` and `seed` are filled in */
export function planPrior(request: PriorRequest, dataset: Dataset | undefined, limits: Limits): PriorWork {
  const { name, seed = 0 } = request;
  const method = methodCalled(request.method as string, methodsOf('prior', []));
  const options = completeOptions(method, request.options ?? {});
  const isInvariant = method.name === 'invariant-prior';
  if (!dataset) {
    if (isInvariant) throw invalid('"dataset" is required. Only the "reference-prior" of one parameter needs none.');
    checkParameter(request, options as ReferencePriorOptions);
    return { type: 'prior', plan: { method: method.name, options, seed } as PriorPlan, name, warnings: [] };
  }
  const planned = planSubject(request, dataset, { type: isInvariant ? 'mlp' : 'linear' });
  checkArrays(planned.subject.network, { ...planned, rows: dataset.rows }, limits);
  if (isInvariant) checkInvariance(planned, options as InvariantPriorOptions, limits);
  else checkWeights(planned, options as ReferencePriorOptions, limits);
  const plan = { method: method.name, options, seed, subject: planned.subject } as PriorPlan;
  return { type: 'prior', dataset: dataset.id, plan, name, warnings: planned.warnings };
}

function checkParameter(request: PriorRequest, options: ReferencePriorOptions): void {
  const stray = (['target', 'classes', 'features', 'task', 'network'] as const).find((field) => field in request);
  if (stray) throw invalid(`"${stray}" is for a prior on weights. Give its "dataset" too, or leave it out.`);
  const { parameter = 'probability', bounds, sampleSize = REFERENCE_DEFAULTS.parameter.sampleSize, noiseStd } = options;
  if (parameter === 'probability') {
    if (bounds)
      throw invalid('A probability is between 0 and 1. Leave out "options.bounds", or set "options.parameter".');
    return;
  }
  if (!bounds) throw invalid(`A ${parameter} has no proper reference prior without bounds. Set "options.bounds".`);
  const [lower, upper] = inOrder(bounds);
  if (parameter !== 'mean' && lower < 1e-100)
    throw invalid(`A ${parameter} is positive. Start "options.bounds" above 0.`);
  if (parameter === 'rate' && upper * sampleSize > LARGEST_TOTAL_COUNT) {
    throw tooLarge(
      `${sampleSize} counts at a rate of ${upper} add up to more than ${LARGEST_TOTAL_COUNT}. ` +
        'Lower "options.sampleSize" or the upper bound.',
    );
  }
  if (parameter === 'mean' && (upper - lower) * Math.sqrt(sampleSize) > WIDEST_MEAN_BOUNDS * noiseStd) {
    throw invalid(
      `"options.bounds" are over ${WIDEST_MEAN_BOUNDS} standard errors apart, where the reference prior is uniform. ` +
        'Use that, or check "options.noiseStd".',
    );
  }
}

function checkWeights(planned: PlannedSubject, options: ReferencePriorOptions, limits: Limits): void {
  const { parameter, bounds, sampleSize, gradientDraws, noiseStd } = { ...REFERENCE_DEFAULTS.weights, ...options };
  if (parameter)
    throw invalid('With a "dataset", the prior is on weights. Leave out "options.parameter", or "dataset".');
  if (inOrder(bounds).some((bound) => Math.abs(bound) > LARGEST_WEIGHT))
    throw invalid(`Weights act on standardised inputs. Keep "options.bounds" within ±${LARGEST_WEIGHT}.`);
  if (noiseStd < NOISE_OF_WEIGHTS.least || noiseStd > NOISE_OF_WEIGHTS.most) {
    const { least, most } = NOISE_OF_WEIGHTS;
    throw invalid(
      `"options.noiseStd" is a share of the target's standard deviation. Give one from ${least} to ${most}.`,
    );
  }
  checkFewWeights(planned, 'Method "reference-prior"');
  checkUpdate(planned, { draws: gradientDraws, rows: sampleSize, components: 1 }, limits);
}

function checkInvariance(planned: PlannedSubject, options: InvariantPriorOptions, limits: Limits): void {
  const { perturbation, family, batchSize, copies } = options;
  if (perturbation.type === 'rotation') checkImage(planned, perturbation.inputShape);
  if (family === 'implicit') checkFewWeights(planned, 'The family "implicit"');
  const components = family === 'mixture' ? options.components : 1;
  checkUpdate(
    planned,
    { draws: components * invariantDraws(options), rows: batchSize * (1 + copies), components },
    limits,
  );
}

function checkImage({ features }: PlannedSubject, shape: number[]): void {
  const field = '"options.perturbation.inputShape"';
  if (shape[0] < 2 || shape[1] < 2) throw invalid(`Only an image can be turned. Give ${field} two sides of 2 or more.`);
  const pixels = gridFields(features);
  const remedy = 'List the pixel columns in "features", row by row, or put the pixels in one array column.';
  const stray = pixels.find(({ type }) => type !== 'number' && type !== 'array');
  if (stray) throw invalid(`Column ${quote(stray.name)} has the type "${stray.type}", so it is no pixel. ${remedy}`);
  const found = pixels.map((column) => (column.shape ? sizeOfShape(column.shape) : pixels.length));
  const misfit = found.find((size) => size !== sizeOfShape(shape));
  if (misfit) throw invalid(`${field} takes ${sizeOfShape(shape)} values, and an image has ${misfit}. ${remedy}`);
}

function weightsOf(planned: PlannedSubject): number {
  return sizeOf(planned.subject.network, planned).weights;
}

function checkFewWeights(planned: PlannedSubject, subject: string): void {
  if (weightsOf(planned) <= MOST_SAMPLED_WEIGHTS) return;
  throw tooLarge(
    `${subject} takes at most ${MOST_SAMPLED_WEIGHTS} weights, and this network has about ${weightsOf(planned)}. ` +
      'Use a "linear" network, a smaller "network.hidden" or fewer "features".',
  );
}

function checkUpdate(
  planned: PlannedSubject,
  { draws, rows, components }: { draws: number; rows: number; components: number },
  limits: Limits,
): void {
  const { subject, features, outputs } = planned;
  // Each draw meets each component in the mixture's density.
  const copies = Math.max(SERVED_COPIES, 4 * draws * components);
  if (copies * weightsOf(planned) > limits.weights) {
    throw tooLarge(
      `The prior would hold ${copies} copies of ${weightsOf(planned)} weights, over the limit of ${limits.weights} ` +
        '(CREDENCE_MAX_WEIGHTS). Use a smaller network, or fewer draws or components.',
    );
  }
  const hidden = (subject.network.type === 'mlp' && subject.network.hidden) || [];
  const units = hidden.reduce((total, width) => total + width, outputs);
  const activations = rows * features.reduce((total, column) => total + inputsOf(column), draws * units);
  if (activations <= MOST_ACTIVATIONS) return;
  throw tooLarge(
    `An update would hold ${activations} activations, over the limit of ${MOST_ACTIVATIONS}. ` +
      'Use a smaller network, or fewer draws or rows in an update.',
  );
}

function inOrder(bounds: number[]): number[] {
  if (bounds[0] < bounds[1]) return bounds;
  throw invalid(`"options.bounds" is [${bounds.join(', ')}]. Give the lower one first, and a greater one second.`);
}

const invalid = (detail: string): CredenceError => new CredenceError('invalid-request', detail);
const tooLarge = (detail: string): CredenceError => new CredenceError('limit-exceeded', detail);
