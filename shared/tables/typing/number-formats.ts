import type { CellFormat, DecimalMark } from '../../contracts/columns.ts';
import { quote } from '../../errors.ts';
import { invalidData } from '../formats/source.ts';
import { example, type FileContext, listColumns, type SurveyedColumn } from './context.ts';
import type { Survey } from './survey.ts';

/** The format of each column of numbers. They are decided together, since one column's 1,5 explains another's 1,234. */
export function numberFormats(columns: SurveyedColumn[], context: FileContext): CellFormat[] {
  const shown = new Set(columns.flatMap(({ survey }) => shownMark(survey) ?? []));
  const fileMark = shown.size === 1 ? [...shown][0] : undefined;
  const marks = columns.map((column) => context.options.decimal ?? decimalMark(column, fileMark, context));

  const withComma = columns.filter(({ survey }, index) => marks[index] === 'comma' && hasMarks(survey));
  if (withComma.length > 0 && !context.options.decimal) {
    context.warnings.push(
      `In ${listColumns(withComma)}, a comma was read as the decimal mark and a point as separating thousands. ` +
        'Set decimal=point if it is the other way round.',
    );
  }
  const grouped = columns.filter(({ survey }, index) => marks[index] === 'point' && survey.decimals.eitherComma.count);
  if (grouped.length > 0 && !context.options.decimal) {
    context.warnings.push(
      `In ${listColumns(grouped)}, a comma as in ${example(grouped[0].survey.decimals.eitherComma, context)} was ` +
        'read as separating thousands. Set decimal=comma if it is the decimal mark.',
    );
  }
  return columns.map((column, index) => {
    const unit = unitOf(column, context);
    return { ...(marks[index] === 'comma' && { decimal: 'comma' }), ...(unit && { unit }) };
  });
}

function hasMarks({ decimals }: Survey): boolean {
  return Object.values(decimals).some((tally) => tally.count > 0);
}

/** The mark that nearly all of a column's telling numbers have. */
function shownMark({ decimals: { point, comma } }: Survey): DecimalMark | undefined {
  if (point.count > 9 * comma.count) return 'point';
  return comma.count > 9 * point.count ? 'comma' : undefined;
}

function decimalMark(column: SurveyedColumn, fileMark: DecimalMark | undefined, context: FileContext): DecimalMark {
  const { name, survey } = column;
  const { point, comma, eitherPoint, eitherComma } = survey.decimals;
  const isMixed = point.count > 0 && comma.count > 0;
  if (isMixed) {
    context.warnings.push(
      `Column ${quote(name)} has both decimal marks, as in ${example(point, context)} and ` +
        `${example(comma, context)}. Each number was read with its own.`,
    );
  }
  const ownMark = shownMark(survey);
  const doubtful = eitherComma.count > 0 ? eitherComma : eitherPoint;
  if (doubtful.count === 0) return ownMark ?? fileMark ?? 'point';

  const isHinted = context.decimalHint === 'point' || (context.decimalHint === 'weak-point' && eitherComma.count === 0);
  const mark = ownMark ?? (isMixed ? undefined : (fileMark ?? (isHinted ? 'point' : undefined)));
  if (!mark) {
    throw invalidData(
      `In column ${quote(name)}, ${example(doubtful, context)} could have a decimal mark or a thousands separator. ` +
        'Set decimal=point or decimal=comma.',
    );
  }
  return mark;
}

function unitOf({ name, survey }: SurveyedColumn, context: FileContext): string | undefined {
  const [unit, other] = survey.units.tallies.values();
  if (!unit) return undefined;
  if (other) {
    throw invalidData(
      `Column ${quote(name)} mixes units: ${example(unit, context)} and ${example(other, context)}. ` +
        'Convert it to one unit, or leave out its columnType.',
    );
  }
  const bare = survey.numbers.count - unit.count;
  context.warnings.push(
    `In column ${quote(name)}, the unit ${quote(unit.text)} was dropped and each number kept as written` +
      `${unit.text === '%' ? ', so 12% is 12' : ''}.${bare > 0 ? ` ${bare} of its numbers had no unit.` : ''}`,
  );
  return unit.text;
}
