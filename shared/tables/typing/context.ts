import { quote } from '../../errors.ts';
import type { Reading, Source } from '../formats/source.ts';
import type { Survey, Tally } from './survey.ts';

export interface SurveyedColumn {
  name: string;
  /** Its index in the raw rows. */
  position: number;
  survey: Survey;
}

/** What the decision about one column may draw on. */
export interface FileContext extends Pick<Source, 'place' | 'decimalHint'>, Pick<Reading, 'options' | 'warnings'> {}

/** `"1,234" on line 7` */
export function example({ text, line }: Tally, { place }: FileContext): string {
  return `${quote(text)} on ${place} ${line}`;
}

/** `column "a"`, or `columns "a", "b", "c" and 4 more` */
export function listColumns(columns: { name: string }[]): string {
  const listed = columns.slice(0, 3).map(({ name }) => quote(name));
  const more = columns.length > listed.length ? ` and ${columns.length - listed.length} more` : '';
  return `column${columns.length > 1 ? 's' : ''} ${listed.join(', ')}${more}`;
}
