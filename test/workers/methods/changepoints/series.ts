import { filterSettings } from '../../../../api/jobs/filter-settings.ts';
import { completeOptions } from '../../../../api/plugins/validation.ts';
import { DETECTORS } from '../../../../shared/contracts/methods/changepoints.ts';
import { Filter } from '../../../../workers/methods/changepoints/filter.ts';
import { segmentsOf } from '../../../../workers/methods/changepoints/stored.ts';
import { Random } from '../../../../workers/numeric/random.ts';

export function settingsOf(method, options = {}, series = 1, features = 0) {
  const listing = DETECTORS.find(({ name }) => name === method);
  return filterSettings(completeOptions(listing, options), [...'abcdefgh'.slice(0, series)], features);
}

/** Each row is a number, or the values of several columns. */
export function fed(filter, rows) {
  for (const row of rows) filter.observe(filter.sceneOf(Array.isArray(row) ? row : [row]));
  return filter;
}

export function filtered(settings, rows) {
  return fed(new Filter(settings), rows);
}

export function changesOf(filter) {
  return segmentsOf(filter.state)
    .slice(1)
    .map(({ start }) => start);
}

/** Each value is `next(row, noise, earlier values)`. */
export function generated(length, seed, next) {
  const random = new Random(seed, 'series');
  const values = [];
  for (let row = 0; row < length; row++) values.push(next(row, random.normal(), values));
  return values;
}
