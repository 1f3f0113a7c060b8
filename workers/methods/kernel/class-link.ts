/**
 * Classes are learnt by regression on their indicators, and a link fitted to out-of-fold values turns the function into
 * probabilities: the probabilistic least-squares classifier of Rasmussen and Williams, section 6.5.
 */
import { type Evaluated, minimise, type Work } from '../../numeric/minimise.ts';
import { mean, variance } from '../../numeric/statistics.ts';
import { softmax } from '../cross-fitting/answers.ts';
import { type Lesson, labelOf, outputsOf } from '../cross-fitting/lesson.ts';
import type { KernelSettings } from './posterior.ts';

/** For each output, its value in each row: the target, or a class's centred indicator. All share one scale. */
export function responsesOf({ head, observed }: Lesson): Float64Array[] {
  if (head.task === 'regression') return [observed];
  const outputs = outputsOf(head);
  const indicators = Array.from({ length: outputs }, (_, output) =>
    observed.map((label) => Number(label === labelOf(output, outputs))),
  );
  const scale = Math.sqrt(mean(indicators.map(variance))) || 1;
  return indicators.map((indicator) => {
    const centre = mean(indicator);
    return indicator.map((value) => (value - centre) / scale);
  });
}

const PRIOR_STD = 2;

/**
 * The uncertainty about the function flattens the probabilities, here by MacKay's probit approximation.
 * @param means [rows, outputs]
 * @param variances [rows]
 */
export function* fitLink(
  means: Float64Array,
  variances: Float64Array,
  labels: Float64Array,
  classes: number,
): Work<KernelSettings['link']> {
  const outputs = means.length / labels.length;
  const firstLabel = classes - outputs;
  const probabilities = new Float64Array(classes);

  /** @param point the offsets, and then the logarithm of the sharpness */
  function* objective(point: Float64Array): Work<Evaluated> {
    const sharpness = Math.exp(point[outputs]);
    const gradient = point.map((own) => own / PRIOR_STD ** 2);
    let value = point.reduce((total, own) => total + 0.5 * (own / PRIOR_STD) ** 2, 0);
    for (let row = 0; row < labels.length; row++) {
      const flattening = 1 / Math.sqrt(1 + (Math.PI / 8) * sharpness ** 2 * variances[row]);
      const logit = (output: number): number =>
        flattening * (sharpness * means[row * outputs + output] + point[output]);
      probabilities[0] = 0;
      for (let output = 0; output < outputs; output++) probabilities[firstLabel + output] = logit(output);
      value -= Math.log(softmax(probabilities)[labels[row]]);
      for (let output = 0; output < outputs; output++) {
        const error = probabilities[firstLabel + output] - Number(firstLabel + output === labels[row]);
        gradient[output] += error * flattening;
        gradient[outputs] +=
          error * (flattening * sharpness * means[row * outputs + output] - (1 - flattening ** 2) * logit(output));
      }
      if (row % 1024 === 0) yield 1024 * 50 * classes;
    }
    return { value, gradient };
  }

  const best = yield* minimise(objective, new Float64Array(outputs + 1), { evaluations: 40, tolerance: 0.01 });
  return { sharpness: Math.exp(best[outputs]), offsets: [...best.subarray(0, outputs)] };
}
