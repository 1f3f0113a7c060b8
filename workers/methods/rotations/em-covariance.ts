// The covariance of KSD-EM's estimate. A row moves the M step by its expected influence, and the later steps amplify
// that by (I - D)⁻¹. D, the Jacobian of a whole step, is the posterior covariance of the influence with the derivative
// of the log density of the hidden values. It is the share of the information that hiding them loses.
import { dot, multiplyTransposed, rowOf } from '../../numeric/linear-algebra.ts';
import { concatenate } from '../../numeric/rows.ts';
import type { Driver } from '../contract.ts';
import { equationsOf } from './estimator.ts';
import { type Measurements, type Pooled, type Support, visitPosterior } from './expectation.ts';
import { determinedFactor } from './fit-law.ts';
import { identity, type Matrix, multiply, pointsOf, sizeOf, transpose } from './group.ts';
import { scoresOf } from './laws.ts';
import type { Component } from './mixture.ts';
import { addOuter, inSteps } from './pair-sums.ts';
import { assessmentOf, covarianceOf, SteinKernel } from './stein-kernel.ts';
import { linearTerms, valuesAt } from './terms.ts';

interface FixedPoint {
  components: Component[];
  supports: Support[];
  pooled: Pooled[];
}

/** For one node of a component, over that component's coefficients and share. */
interface Effect {
  influence: Float64Array;
  derivative: Float64Array;
}

const MOST_SQUARINGS = 12;

export async function emCovariance(
  data: Measurements,
  { components, supports, pooled }: FixedPoint,
  driver: Driver,
): Promise<{ covariance: Matrix; isStable: boolean }> {
  const width = linearTerms(data.size).length + 1;
  const length = width * components.length;
  const jacobian = new Float64Array(length * length);
  const effects: Effect[][] = [];
  for (const [component, own] of pooled.entries()) {
    const stage = driver.stage(`${component + 1}`, 1 / pooled.length);
    effects.push(await effectsOf(own, components[component], stage));
    const placed = (part: Float64Array): Float64Array => {
      const whole = new Float64Array(length);
      whole.set(part, component * width);
      return whole;
    };
    for (const [place, node] of own.kept.entries()) {
      const { influence, derivative } = effects[component][node];
      addOuter(jacobian, placed(influence), placed(derivative), own.share * own.cloud.weights[place]);
    }
  }

  const influences = new Float64Array(data.weights.length * length);
  const derivatives = influences.slice();
  visitPosterior(data, components, supports, (row, component, node, probability) => {
    const { influence, derivative } = effects[component][node];
    for (let index = 0, at = row * length + component * width; index < width; index++, at++) {
      influences[at] += probability * influence[index];
      derivatives[at] += probability * derivative[index];
    }
  });
  for (const [row, weight] of data.weights.entries())
    addOuter(jacobian, rowOf(influences, length, row), rowOf(derivatives, length, row), -weight);

  const ofOneStep = covarianceOf(influences, data.weights);
  const gain = sumOfPowers(jacobian);
  return { covariance: gain ? multiply(multiply(gain, ofOneStep), transpose(gain)) : ofOneStep, isStable: !!gain };
}

/** By node, for the nodes that are kept. */
async function effectsOf(
  { cloud, design, kept, share }: Pooled,
  { matrix }: Component,
  driver: Driver,
): Promise<Effect[]> {
  const factor = determinedFactor(await inSteps(equationsOf(cloud, design), driver.stage('curvature', 0.3)));
  const stein = new SteinKernel(cloud, scoresOf({ family: 'vmf', matrix: [...matrix] }, cloud));
  const { influences } = await inSteps(assessmentOf(stein, design, factor), driver.stage('influence', 0.7));
  const terms = linearTerms(cloud.size);
  const values = pointsOf(cloud).map((point) => Float64Array.from(valuesAt(point, terms)));
  // The derivative of the log normaliser is the mean of the terms.
  const means = multiplyTransposed(concatenate(values), cloud.weights);
  const effects: Effect[] = [];
  for (const [place, node] of kept.entries())
    effects[node] = {
      influence: Float64Array.of(...rowOf(influences, terms.length, place).map((value) => value / share), 1),
      derivative: Float64Array.of(...values[place].map((value, term) => value - means[term]), 1 / share),
    };
  return effects;
}

/** (I - D)⁻¹ as (I + D)(I + D²)(I + D⁴)…, or undefined if the powers do not die away, as EM then does not settle. */
function sumOfPowers(jacobian: Matrix): Matrix | undefined {
  let total = identity(sizeOf(jacobian));
  for (let round = 0, power = jacobian; round < MOST_SQUARINGS; round++, power = multiply(power, power)) {
    if (dot(power, power) < 1e-16) return total;
    const next = multiply(total, power);
    total = total.map((value, index) => value + next[index]);
  }
  return undefined;
}
