import type { CellFormat, Field } from '../../contracts/columns.ts';
import { quote } from '../../errors.ts';
import { areBooleans, parseBoolean } from '../spellings/booleans.ts';
import { isMissingMarker } from '../spellings/missing.ts';
import { example, type FileContext, type SurveyedColumn } from './context.ts';
import type { Survey } from './survey.ts';

/**
 * The field of a column that holds neither numbers nor dates.
 * @param fileMarkers what the file's columns of numbers and dates write for a missing value
 */
export function wordField(column: SurveyedColumn, fileMarkers: Set<string>, context: FileContext): Field {
  const { name, survey } = column;
  const { missing, kept } = sortPlaceholders(column, fileMarkers, context);
  const texts = [...survey.wordTexts.texts, ...survey.numberTexts.texts, ...kept];
  const isBoolean =
    survey.words.count > 0 && survey.dates.count === 0 && survey.wordTexts.isComplete && areBooleans(texts);

  if (!isBoolean) warnOfLookalikes(column, context);

  const keep = [...kept, ...(context.options.keep ?? [])].filter(isMissingMarker);
  const spellings = [...booleanSpellings(survey), ...numberSpellings(survey)];
  const isPadded = survey.codes.text[0] === '0' && survey.lengths.min === survey.lengths.max;
  const format: CellFormat = {
    ...(missing.length > 0 && { missing }),
    ...(keep.length > 0 && { keep }),
    ...(isPadded ? { digits: survey.lengths.max } : spellings.length > 0 && { spellings }),
  };
  return { name, type: isBoolean ? 'boolean' : 'category', format };
}

/** Decides which of NA, None, "-" and the like are missing here. `missing` lists those that are not so everywhere. */
function sortPlaceholders(
  { name, survey }: SurveyedColumn,
  fileMarkers: Set<string>,
  context: FileContext,
): { missing: string[]; kept: string[] } {
  const missing: string[] = [];
  const kept: string[] = [];
  for (const [text, tally] of survey.placeholders.tallies) {
    const subject = `In column ${quote(name)}, ${example(tally, context)}`;
    const isMarker = isMissingMarker(text);
    if (belongsAmong(text, survey.wordTexts.texts)) {
      kept.push(text);
      context.warnings.push(`${subject} was kept as a value like the others. Set missing=${text} if it is not one.`);
    } else if (isMarker || !/\p{L}/u.test(text) || (fileMarkers.has(text) && !/^unknown$/i.test(text))) {
      if (!isMarker) missing.push(text);
      const isBeyondDoubt = isMarker && (fileMarkers.has(text) || text[0] === '#' || survey.count === 0);
      if (!isBeyondDoubt) context.warnings.push(`${subject} was read as missing. Set keep=${text} if it is a value.`);
    } else kept.push(text);
  }
  return { missing, kept };
}

/** "Bath" and "bath" stay apart, since case can matter, but the user is told. */
function warnOfLookalikes({ name, survey }: SurveyedColumn, context: FileContext): void {
  if (!survey.wordTexts.isComplete) return;
  const seen = new Map<string, string>();
  for (const [text, tally] of survey.wordTexts.tallies) {
    const folded = text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replace(/\.$/, '');
    const twin = seen.get(folded);
    if (twin !== undefined && folded.length > 2 && twin.normalize() !== text.normalize()) {
      context.warnings.push(
        `In column ${quote(name)}, ${example(tally, context)} was kept apart from ${quote(twin)}. ` +
          'Spell them alike if they are one value.',
      );
      return;
    }
    seen.set(folded, text);
  }
}

/** NA among codes is Namibia or North America, and "-" beside "+" is a result. */
function belongsAmong(placeholder: string, words: string[]): boolean {
  if (placeholder === '-' || placeholder === '--') return words.includes('+');
  if (placeholder !== 'NA' || words.length === 0) return false;
  return words.every((word) => /^[A-Z]{2}$/.test(word)) || words.some((word) => /^(?:EU|EMEA|APAC|LATAM)$/.test(word));
}

function booleanSpellings({ wordTexts }: Survey): string[] {
  const spellings = [true, false].flatMap(
    (value) => wordTexts.texts.find((text) => parseBoolean(text) === value) ?? [],
  );
  // A lone F or N among other words is not a boolean.
  return spellings.filter((text) => text.length > 1 || spellings.length === 2);
}

function numberSpellings({ numberTexts }: Survey): string[] {
  const valueOfText = (text: string): number => Number(text.replace(',', '.'));
  return numberTexts.texts.filter((text) => {
    const value = valueOfText(text);
    return Math.abs(value) <= Number.MAX_SAFE_INTEGER && !numberTexts.tallies.has(String(value));
  });
}
