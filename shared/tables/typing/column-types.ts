import type { ColumnType } from '../../contracts/columns.ts';
import { quote, suggest } from '../../errors.ts';
import { invalidData } from '../formats/source.ts';
import { parseCompactDate } from '../spellings/dates.ts';
import { example, type FileContext, type SurveyedColumn } from './context.ts';
import type { Survey } from './survey.ts';

const TYPES: ColumnType[] = ['number', 'category', 'boolean', 'date', 'text', 'array'];
const DATE_NAME = /(?:^|[^a-zA-Z])(?:[dD]ate|DATE|[dD]atum|DATUM)$|[a-z]Date$|ed_(?:at|on)$|^[dD]ate[ _]of[ _]/;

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
export function quantityType(column: SurveyedColumn, context: FileContext): 'number' | 'date' | undefined {
  const { name, survey } = column;
  const type = survey.dates.count > survey.numbers.count ? 'date' : 'number';
  const fitting = type === 'date' ? survey.dates : survey.numbers;
  if (fitting.count === 0) return undefined;
  const objection = objectionTo(type, column, context);
  if (objection) {
    if (fitting.count * 2 >= survey.count) context.warnings.push(`Column ${quote(name)} was read as ${objection}.`);
    return undefined;
  }
  if (type === 'date' || !DATE_NAME.test(name) || !areNumberedDates(survey)) return type;
  context.warnings.push(
    `In column ${quote(name)}, numbers such as ${example(survey.numbers, context)} were read as dates. ` +
      `Set columnType=${name}:number to keep them as numbers.`,
  );
  return 'date';
}

/** What the column is read as instead of the type, why, and the remedy. */
function objectionTo(type: 'number' | 'date', { name, survey }: SurveyedColumn, context: FileContext): string | false {
  const remedy = `Set columnType=${name}:${type} to read ${type}s`;
  if (type === 'number' && survey.codes.count > 0 && !survey.hasFractions) {
    return `codes, to keep every digit of ${example(survey.codes, context)}. ${remedy}`;
  }
  const [unit, otherUnit] = survey.units.tallies.values();
  if (type === 'number' && otherUnit) {
    const units = `${example(unit, context)} and ${example(otherUnit, context)}`;
    return `words, because it mixes the units ${units}. Convert it to one unit to read numbers`;
  }
  if (hasFewStrays(survey, type) || (DATE_NAME.test(name) && areNumberedDates(survey))) return false;
  const [fitting, other] = type === 'date' ? [survey.dates, survey.numbers] : [survey.numbers, survey.dates];
  const stray = example(survey.words.count > 0 ? survey.words : other, context);
  return (
    `words: ${fitting.count} of its ${survey.count} values are ${type}s, but not ${stray}. ` +
    `${remedy}, with the other values missing`
  );
}

/** Whether the values of another kind are slips or remarks, as "refused" is among ages, and not levels, as "4+" is. */
function hasFewStrays(survey: Survey, type: 'number' | 'date'): boolean {
  const { count, wordTexts, numberTexts, words } = survey;
  const fitting = type === 'date' ? survey.dates.count : survey.numbers.count;
  const strays = count - fitting;
  if (strays <= count / 200 || (strays === 1 && fitting >= 3)) return true;
  const strayKinds = wordTexts.tallies.size + (strays - words.count);
  const fittingKinds = type === 'number' && numberTexts.isComplete ? numberTexts.tallies.size : fitting;
  const isMinority = strays < fitting || strayKinds === 1;
  return isMinority && wordTexts.isComplete && strayKinds <= 20 && fittingKinds >= 8 * strayKinds;
}

/** Dates as 20240131, or a spreadsheet's day numbers from 1954 to 2064, left when a column loses its format. */
function areNumberedDates({ range: { min, max }, numbers, words, numberTexts, units }: Survey): boolean {
  if (numbers.count === 0 || words.count > numbers.count / 10 || units.tallies.size > 0) return false;
  if (min >= 20_000 && max <= 60_000) return true;
  return (
    min > 19_000_000 && max < 21_000_000 && numberTexts.texts.every((text) => parseCompactDate(text) !== undefined)
  );
}
