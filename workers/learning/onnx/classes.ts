/** What the class head and recalibration do to probabilities, as operators. */
import { Expression } from '../../engine/expression.ts';
import type { Port } from '../../engine/onnx-file.ts';
import { LOWEST_LOG_PROBABILITY } from '../../networks/class-head.ts';
import type { ClassSettings } from '../class-output.ts';

/**
 * @param logProbabilities [rows, members × classes]
 * @param doubt [rows, 1, 1]
 */
export function classOutputs(
  logProbabilities: Expression,
  doubt: Expression,
  { classes, baseRates, calibration: { sharpness, smoothing } }: ClassSettings,
): Record<string, Port> {
  const [rows, columns] = logProbabilities.shape;
  const byMember = logProbabilities.reshape(rows, columns / classes.length, classes.length);
  const powers = byMember.atLeast(LOWEST_LOG_PROBABILITY).times(sharpness).map('Exp');
  const tempered = powers.over(powers.reduce('Sum', 2));
  const knowledge = doubt.squared().times(-1).map('Exp');
  const members = tempered
    .minus(baseRates)
    .times(knowledge.times(1 - smoothing))
    .plus(baseRates);
  const probabilities = members.reduce('Mean', 1).reshape(rows, classes.length);
  return {
    label: { value: Expression.ofTexts(classes).pick(0, probabilities.argMax(1)), description: 'The likeliest class.' },
    probabilities: { value: probabilities, description: 'The predictive probability of each class.' },
    memberProbabilities: { value: members, description: "Each member's probability of each class." },
  };
}
