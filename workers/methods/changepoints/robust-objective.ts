/** The objective whose maximiser is a segment's belief under the β-divergence, and its natural gradient. */
import { gammaDivergence } from '../../numeric/gamma.ts';
import { dot } from '../../numeric/linear-algebra.ts';
import { digammaDifference, trigamma } from '../../numeric/log-gamma.ts';
import { addOuter, type Belief, type Block, type Cases, logGammaRatio, quadratic, times } from './belief.ts';

/**
 * The objective at a belief, and where a whole natural-gradient step leads. The step is in natural parameters, with the
 * coefficients measured from the belief's means. As `beta` goes to 0, it leads to the conjugate posterior.
 */
export interface Assessment {
  value: number;
  shape: number;
  rate: number;
  /** For each block. */
  precisions: number[][];
  /** For each block: the precision times the move of the mean. */
  pulls: number[][];
}

/** What all rows with the same number of values have in common. */
interface Peak {
  count: number;
  /** log E[(the likelihood's peak)^β] */
  log: number;
  /** Its derivative in the shape, at a fixed expected precision. */
  slope: number;
  /** log E[∫ likelihood^(1 + β)] */
  logIntegral: number;
}

/** KL(belief ‖ prior) */
export function divergence(belief: Belief, prior: Belief): number {
  let total = gammaDivergence(belief, prior);
  for (let index = 0; index < belief.blocks.length; index++) {
    const [own, other] = [belief.blocks[index], prior.blocks[index]];
    const ofSpreads =
      dot(other.precision, own.covariance) - own.mean.length + own.logDeterminant - other.logDeterminant;
    total += (ofSpreads + (belief.shape / belief.rate) * quadratic(other.precision, offset(own, other))) / 2;
  }
  return total;
}

function offset(from: Block, to: Block): number[] {
  return to.mean.map((value, index) => value - from.mean[index]);
}

export function assess(belief: Belief, prior: Belief, rows: Cases[], beta: number): Assessment {
  const assessment = assessPrior(belief, prior);
  // The derivative of the expected log precision in the shape.
  const shapeMetric = trigamma(belief.shape) - 1 / belief.shape;
  let peak: Peak | undefined;
  for (const cases of rows) {
    let count = 0;
    for (const own of cases) if (own) count++;
    if (count === 0) continue;
    if (peak?.count !== count) peak = peakOf(belief, count, beta);
    addRow(assessment, belief, cases, peak, beta, shapeMetric);
  }
  return assessment;
}

function assessPrior(belief: Belief, prior: Belief): Assessment {
  const value = -divergence(belief, prior);
  const assessment: Assessment = { value, shape: prior.shape, rate: prior.rate, precisions: [], pulls: [] };
  for (let index = 0; index < prior.blocks.length; index++) {
    const block = prior.blocks[index];
    const way = offset(belief.blocks[index], block);
    const pull = times(block.precision, way);
    assessment.precisions.push(block.precision.slice());
    assessment.pulls.push(pull);
    assessment.rate += dot(way, pull) / 2;
  }
  return assessment;
}

function peakOf({ shape, rate }: Belief, count: number, beta: number): Peak {
  const power = (count * beta) / 2;
  const log = logGammaRatio(shape, power) - power * Math.log(2 * Math.PI * rate);
  const slope = digammaDifference(shape, power) - power / shape;
  return { count, log, slope, logIntegral: log - (count / 2) * Math.log1p(beta) };
}

/** Of the row in hand, for each block. They are kept between calls because this is the innermost loop. */
const spreads: number[] = [];
const residuals: number[] = [];

function addRow(sum: Assessment, belief: Belief, cases: Cases, peak: Peak, beta: number, shapeMetric: number): void {
  const { blocks, shape, rate } = belief;
  let logSpread = 0;
  let misfit = 0;
  for (let index = 0; index < blocks.length; index++) {
    const own = cases[index];
    if (!own) continue;
    spreads[index] = 1 + beta * quadratic(blocks[index].covariance, own.regressors);
    residuals[index] = own.value - dot(own.regressors, blocks[index].mean);
    logSpread += Math.log(spreads[index]);
    misfit += (beta * residuals[index] ** 2) / (2 * rate * spreads[index]);
  }
  const power = (peak.count * beta) / 2;
  const logMisfit = Math.log1p(misfit);
  // E[likelihood^β] - 1 and E[∫ likelihood^(1 + β)] - 1.
  const fit = Math.expm1(peak.log - logSpread / 2 - (shape + power) * logMisfit);
  const integral = Math.expm1(peak.logIntegral);
  sum.value += fit / beta - integral / (1 + beta);

  const [fitWeight, integralWeight] = [(1 + fit) / beta, (1 + integral) / (1 + beta)];
  const strain = ((shape + power) * misfit) / (1 + misfit);
  const byShape = fitWeight * (peak.slope - logMisfit + strain / shape) - integralWeight * peak.slope;
  const byLogPrecision = fitWeight * (power - strain) - integralWeight * power;
  sum.shape += byShape / shapeMetric;
  sum.rate += ((byShape / shapeMetric - byLogPrecision) * rate) / shape;

  const stiffness = (shape + power) / (1 + misfit);
  for (let index = 0; index < blocks.length; index++) {
    const regressors = cases[index]?.regressors;
    if (!regressors) continue;
    const weight = (1 + fit) / spreads[index];
    const bend = (stiffness * beta * residuals[index] ** 2) / (rate * spreads[index]);
    addOuter(sum.precisions[index], regressors, weight * (1 - bend));
    const pull = (weight * stiffness * residuals[index]) / shape;
    for (let at = 0; at < regressors.length; at++) sum.pulls[index][at] += pull * regressors[at];
  }
}
