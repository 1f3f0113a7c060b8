/** The checks of a `/predict` request for a `changepoints` model, whose rows follow one another. */
import type { Cell } from '../../shared/contracts/columns.ts';
import type { Model } from '../../shared/contracts/models.ts';
import { CredenceError, quote } from '../../shared/errors.ts';

/** Rows times series. Each takes about a second, for which a worker answers nobody else. */
const MOST_OBSERVED = 2000;
const MOST_AHEAD = 500;

/** @param rows each holds the features and then the series */
export function checkSeriesQuery(rows: Cell[][], horizon: number, { features, targets }: Model): void {
  if (rows.length + horizon === 0)
    throw new CredenceError('invalid-request', 'Give a "horizon" to forecast, or "rows" that continue the series.');
  const observed = rows.findLastIndex((cells) => cells.slice(features.length).some((cell) => cell !== null)) + 1;
  const ahead = rows.length - observed + horizon;
  const [mostObserved, mostAhead] = [MOST_OBSERVED, MOST_AHEAD].map((most) => Math.floor(most / targets.length));
  if (observed > mostObserved) {
    throw new CredenceError(
      'limit-exceeded',
      `This model takes at most ${mostObserved} "rows". For more, post a "changepoints" job with it as "parent".`,
    );
  }
  if (ahead <= mostAhead) return;
  throw new CredenceError(
    'limit-exceeded',
    `This model forecasts at most ${mostAhead} rows ahead, and ${ahead} are asked for. Lower "horizon", or send fewer ` +
      `rows without a value of ${quote(targets[0].name)}.`,
  );
}
