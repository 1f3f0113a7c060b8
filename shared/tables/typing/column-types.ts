import type { ColumnType } from '../../contracts/columns.ts';
import { quote, suggest } from '../../errors.ts';
import { invalidData } from '../formats/source.ts';
import { example, type FileContext, type SurveyedColumn } from './context.ts';
import type { Survey } from './survey.ts';

const TYPES: ColumnType[] = ['number', 'category', 'boolean', 'date', 'text'];

/** Reads the `columnType` parameter. A name may hold colons itself, so the last one counts. */
export function forcedTypes(entries: string[], names: string[]): Map<string, ColumnType> {
  const forced = new Map<string, ColumnType>();
  for (const entry of entries) {
    const colon = entry.lastIndexOf(':');
    const name = entry.slice(0, colon);
    const type = TYPES.find((known) => known === entry.slice(colon + 1));
    if (colon < 0 || !type) {
      throw invalidData(`columnType ${quote(entry)} must be a column, a colon and one of ${TYPES.join(', ')}.`);
    }
    if (!names.includes(name)) {
      throw invalidData(
        `columnType names the column ${quote(name)}, which is not in the file. ${suggest(name, names)}`,
      );
    }
    forced.set(name, type);
  }
  return forced;
}

/** Whether a column holds numbers or dates. Undefined means words, which may yet be booleans, categories or text. */
export function quantityType({ name, survey }: SurveyedColumn, context: FileContext): 'number' | 'date' | undefined {
  const type = survey.dates.count > survey.numbers.count ? 'date' : 'number';
  const fitting = type === 'date' ? survey.dates : survey.numbers;
  if (fitting.count === 0) return undefined;
  const remedy = `Set columnType=${name}:${type} to read ${type}s`;

  if (type === 'number' && survey.codes.count > 0 && !survey.hasFractions) {
    if (fitting.count * 2 > survey.count) {
      context.warnings.push(
        `Column ${quote(name)} was read as codes, to keep every digit of ${example(survey.codes, context)}. ${remedy}.`,
      );
    }
    return undefined;
  }
  if (hasFewStrays(survey, type)) return type;
  if (fitting.count * 2 >= survey.count) {
    const stray = survey.words.count > 0 ? survey.words : type === 'date' ? survey.numbers : survey.dates;
    context.warnings.push(
      `Column ${quote(name)} was read as words: ${fitting.count} of its ${survey.count} values are ${type}s, but ` +
        `not ${example(stray, context)}. ${remedy}, with the other values missing.`,
    );
  }
  return undefined;
}

/** Whether the values of another kind are slips or remarks, as "refused" is among ages, and not levels, as "4+" is. */
function hasFewStrays(survey: Survey, type: 'number' | 'date'): boolean {
  const { count, wordTexts, numberTexts, words } = survey;
  const fitting = type === 'date' ? survey.dates.count : survey.numbers.count;
  const strays = count - fitting;
  if (strays <= count / 200 || (strays === 1 && fitting >= 3)) return true;
  const strayKinds = wordTexts.tallies.size + (strays - words.count);
  const fittingKinds = type === 'number' && numberTexts.isComplete ? numberTexts.tallies.size : fitting;
  return wordTexts.isComplete && strayKinds <= 20 && fittingKinds >= 8 * strayKinds;
}
