import { quote } from '../../errors.ts';
import { describeShape, sizeOfShape } from '../spellings/arrays.ts';
import { example, type FileContext, type SurveyedColumn } from './context.ts';
import type { Survey } from './survey.ts';

/** A few different lists of up to this many numbers are labels, as "[0, 10]" is. */
const LONGEST_LABEL = 2;

/** Whether every value of a column is a list of numbers, and all have one shape. */
export function holdsArrays({ name, survey }: SurveyedColumn, context: FileContext): boolean {
  const [commonest, other] = rankedShapes(survey);
  if (!commonest || (sizeOfShape(commonest.shape) <= LONGEST_LABEL && survey.wordTexts.isComplete)) return false;
  if (commonest.count === survey.count) return true;
  if (commonest.count * 2 >= survey.count) {
    const stray = other
      ? `${context.place} ${other.line} has ${describeShape(other.shape)}`
      : `not ${example(survey.otherWords.count > 0 ? survey.otherWords : strayQuantities(survey), context)}`;
    context.warnings.push(
      `Column ${quote(name)} was read as words: ${commonest.count} of its ${survey.count} values are ` +
        `${describeShape(commonest.shape)}, but ${stray}. Set columnType=${name}:array to read it as arrays, ` +
        'with the other values missing.',
    );
  }
  return false;
}

export function commonestShape(survey: Survey): number[] | undefined {
  return rankedShapes(survey)[0]?.shape;
}

function rankedShapes({ arrayShapes }: Survey): { shape: number[]; count: number; line: number }[] {
  return [...arrayShapes.tallies.values()]
    .map(({ text, count, line }) => ({ shape: text.split(',').map(Number), count, line }))
    .sort((first, second) => second.count - first.count);
}

function strayQuantities({ numbers, dates }: Survey): Survey['numbers'] {
  return numbers.count > 0 ? numbers : dates;
}
