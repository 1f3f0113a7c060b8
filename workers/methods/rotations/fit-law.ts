/** Fitting one law by its kernel Stein discrepancy. */
import { CredenceError } from '../../../shared/errors.ts';
import { solveWithFactor } from '../../numeric/linear-algebra.ts';
import { argMax } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import {
  type Design,
  designOf,
  type Equations,
  equationsOf,
  factorOf,
  type KernelCloud,
  matchScores,
} from './estimator.ts';
import { type Cloud, planesOf, turned } from './group.ts';
import { type Law, type NormalLaw, scoresOf } from './laws.ts';
import { inSteps } from './pair-sums.ts';
import { centreOf } from './projection.ts';
import { type Assessment, assessmentOf, covarianceOf, SteinKernel } from './stein-kernel.ts';
import { linearTerms, matrixOf, type Term } from './terms.ts';

export type Family = { family: 'vmf' | 'riemannian-normal' } | { family: 'exponential'; terms: Term[] };

/** An estimate, and how unsure it is. */
export interface Estimate<Value> {
  /** What the parameters give, when they are moved this far from their estimates. By default, not at all. */
  at(shift?: Float64Array): Value;
  /** [parameters, parameters] */
  covariance: Float64Array;
}

interface Solution extends Pick<Estimate<Law>, 'at'> {
  design: Design;
  /** Of A. */
  factor: Float64Array;
}

export type FittedLaw = Estimate<Law> & Solution & Assessment;

const SEARCH = { mostSweeps: 80, halvings: 6, usualSweeps: 14 };
/** The Riemannian normal's score jumps at half a turn. Differences this wide count the rows that cross the jump. */
const DIFFERENCE = 0.05;

export async function fitLaw(cloud: KernelCloud, family: Family, driver: Driver): Promise<FittedLaw> {
  const share = family.family === 'riemannian-normal' ? 0.85 : 0.35;
  const solving = driver.stage('estimate', share);
  const solution = await (family.family === 'riemannian-normal'
    ? solveNormal(cloud, solving)
    : solveLinear(cloud, 'terms' in family ? family.terms : undefined, solving));
  const stein = new SteinKernel(cloud, scoresOf(solution.at(), cloud));
  const sums = assessmentOf(stein, solution.design, solution.factor);
  const assessment = await inSteps(sums, driver.stage('intervals', 1 - share));
  return { ...solution, ...assessment, covariance: covarianceOf(assessment.influences, cloud.weights) };
}

export function determinedFactor(equations: Equations): Float64Array {
  const factor = factorOf(equations);
  if (factor) return factor;
  throw undetermined();
}

export function undetermined(): CredenceError {
  return new CredenceError(
    'invalid-data',
    'The rotations vary too little, in some direction, to determine the distribution. ' +
      'If all turn about one axis, give that angle alone. Otherwise add rows, or fit fewer terms or components.',
  );
}

/** A von Mises-Fisher law half as concentrated as the points. */
export function guideFor(cloud: Cloud): number[] {
  const coefficients = matchScores(cloud, designOf(cloud)) ?? new Float64Array(linearTerms(cloud.size).length);
  return Array.from(matrixOf(coefficients), (value) => value / 2);
}

/** @param terms absent for the von Mises-Fisher family */
async function solveLinear(cloud: KernelCloud, terms: Term[] | undefined, driver: Driver): Promise<Solution> {
  const design = designOf(cloud, terms);
  const equations = await inSteps(equationsOf(cloud, design), driver);
  const factor = determinedFactor(equations);
  const estimate = solveWithFactor(factor, equations.pull);
  const guide = terms ? guideFor(cloud) : [];
  const at = (shift?: Float64Array): Law => {
    const coefficients = estimate.map((value, index) => value + (shift?.[index] ?? 0));
    if (terms) return { family: 'exponential', terms, coefficients: [...coefficients], guide };
    return { family: 'vmf', matrix: [...matrixOf(coefficients)] };
  };
  return { design, factor, at };
}

/** The parameters are the relative change of the concentration, and a turn of the mode in each plane, in its spreads. */
async function solveNormal(cloud: KernelCloud, driver: Driver): Promise<Solution> {
  const law = await searchNormal(cloud, driver.stage('mode', 0.9));
  const planes = planesOf(cloud.size);
  const spread = Math.min(1, 1 / Math.sqrt(law.concentration));
  const at = (shift: Float64Array = new Float64Array(1 + planes.length)): NormalLaw => {
    let mode: Float64Array = Float64Array.from(law.mode);
    for (const [index, plane] of planes.entries()) mode = turned(mode, plane, spread * shift[1 + index]);
    return { ...law, mode: [...mode], concentration: law.concentration * (1 + shift[0]) };
  };
  const derivatives = Array.from({ length: 1 + planes.length }, (_, parameter) => {
    const shift = new Float64Array(1 + planes.length);
    const [above, below] = [DIFFERENCE, -DIFFERENCE].map((step) => scoresOf(at(shift.with(parameter, step)), cloud));
    return above.map((value, index) => (value - below[index]) / (2 * DIFFERENCE));
  });
  const design = designFrom(derivatives);
  const equations = await inSteps(equationsOf(cloud, design), driver.stage('curvature', 0.1));
  return { design, factor: determinedFactor(equations), at };
}

/** A compass search for the mode. At each mode the best concentration is b / A, and it lowers the loss by b² / A. */
async function searchNormal(cloud: KernelCloud, driver: Driver): Promise<NormalLaw> {
  const { centre, scatter } = centreOf(cloud);
  if (scatter < 1e-12) throw undetermined();
  const family = 'riemannian-normal';
  let [mode, concentration] = [centre, 0];
  for (let sweep = 0, halvings = 0; sweep < SEARCH.mostSweeps && halvings < SEARCH.halvings; sweep++) {
    const step = Math.sqrt(scatter) / 10 / 2 ** halvings;
    const modes = [
      mode,
      ...planesOf(cloud.size).flatMap((plane) => [step, -step].map((by) => turned(mode, plane, by))),
    ];
    const design = designFrom(modes.map((each) => scoresOf({ family, mode: [...each], concentration: 1 }, cloud)));
    const share = (1 - 1 / SEARCH.usualSweeps) ** sweep / SEARCH.usualSweeps;
    const { curvature, pull } = await inSteps(equationsOf(cloud, design), driver.stage(`${sweep + 1}`, share));
    const concentrations = pull.map((value, index) => value / curvature[index * (pull.length + 1)]);
    const best = argMax(concentrations.map((value, index) => value * Math.abs(pull[index])));
    [mode, concentration] = [modes[best], concentrations[best]];
    if (best === 0) halvings++;
  }
  if (concentration > 1e-9) return { family, mode: [...mode], concentration };
  throw new CredenceError(
    'invalid-data',
    'The rotations gather round no centre, so no Riemannian normal fits them. Use the family "vmf" or "exponential".',
  );
}

/** @param columns for each parameter, [points, dimension] */
function designFrom(columns: Float64Array[]): Design {
  const parameters = columns.length;
  const jacobians = new Float64Array(parameters * columns[0].length);
  for (const [parameter, column] of columns.entries())
    for (let line = 0; line < column.length; line++) jacobians[line * parameters + parameter] = column[line];
  return { parameters, jacobians };
}
