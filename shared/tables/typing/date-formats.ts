import type { CellFormat, DateCount, DateOrder } from '../../contracts/columns.ts';
import { quote } from '../../errors.ts';
import { invalidData } from '../formats/source.ts';
import { example, type FileContext, type SurveyedColumn } from './context.ts';
import type { Survey } from './survey.ts';

const ORDER_NAMES = { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' };

/** The format of each column of dates. One column's 31/01/2024 explains another's 01/02/2024. */
export function dateFormats(columns: SurveyedColumn[], context: FileContext): CellFormat[] {
  const shown = new Set(columns.flatMap(({ survey }) => shownOrder(survey) ?? []));
  const fileOrder = shown.size === 1 ? [...shown][0] : undefined;
  return columns.map((column) => {
    const { name, survey } = column;
    if (survey.twoDigitYears.count > 0) {
      context.warnings.push(
        `In column ${quote(name)}, two-digit years, as in ${example(survey.twoDigitYears, context)}, were read as ` +
          'from 1969 to 2068.',
      );
    }
    const hasOrder = survey.orderedDates.count > 0;
    const dateOrder = context.options.dateOrder ?? (hasOrder ? orderOf(column, fileOrder, context) : undefined);
    const dateCount = countOf(survey);
    if (dateCount) {
      const origin = dateCount === 'days' ? '30 December 1899, as in a spreadsheet' : '1970';
      context.warnings.push(`The numbers in column ${quote(name)} were taken to count ${dateCount} since ${origin}.`);
    }
    return { ...(dateOrder && { dateOrder }), ...(dateCount && { dateCount }) };
  });
}

/** What the numbers in a column of dates count, told by their size. Four digits are a year and eight are 20240131. */
function countOf({ numbers, dates, range: { min, max } }: Survey): DateCount | undefined {
  if (numbers.count === 0) return undefined;
  if (min >= 10_000 && max < 100_000) return 'days';
  // A few long numbers among written dates are more likely slips than Unix time.
  if (max < 1e8 || numbers.count < dates.count) return undefined;
  return max < 1e11 ? 'seconds' : 'milliseconds';
}

/** The order that reads far more of the column than the other. Year-first is rare, so it counts only if none does. */
function shownOrder({ orderedDates, ruledOut: { dmy, mdy, ymd } }: Survey): DateOrder | undefined {
  if (orderedDates.count === 0) return undefined;
  if (ymd.count === 0 && dmy.count > 0 && mdy.count > 0) return 'ymd';
  if (mdy.count > 20 * dmy.count) return 'dmy';
  return dmy.count > 20 * mdy.count ? 'mdy' : undefined;
}

function orderOf({ name, survey }: SurveyedColumn, fileOrder: DateOrder | undefined, context: FileContext): DateOrder {
  const { orderedDates, ruledOut } = survey;
  const ownOrder = shownOrder(survey);
  const couldBeYearFirst = ownOrder !== 'ymd' && ruledOut.ymd.count === 0;
  if (ownOrder && !couldBeYearFirst) return ownOrder;
  if (!ownOrder && ruledOut.dmy.count > 0) {
    throw invalidData(
      `Column ${quote(name)} mixes day-first dates (${example(ruledOut.mdy, context)}) with month-first ones ` +
        `(${example(ruledOut.dmy, context)}). Correct them, or set dateOrder=dmy or dateOrder=mdy to read one kind.`,
    );
  }
  // No country puts the month first between points.
  const order = ownOrder ?? fileOrder ?? (/^\d+\./.test(orderedDates.text) ? 'dmy' : undefined);
  if (!order) {
    throw invalidData(
      `In column ${quote(name)}, ${example(orderedDates, context)} could start with the day or the month, and no ` +
        'other date settles it. Set dateOrder=dmy or dateOrder=mdy.',
    );
  }
  context.warnings.push(
    `In column ${quote(name)}, ${example(orderedDates, context)} was read as ${ORDER_NAMES[order]}. ` +
      'Set dateOrder if that is wrong.',
  );
  return order;
}
