/** What should make a user doubt a pass. */
import type { ChangepointPlan } from '../../../shared/contracts/changepoints.ts';
import { quote } from '../../../shared/errors.ts';
import type { Filter } from '../../methods/changepoints/filter.ts';
import { scalesOf } from '../../methods/changepoints/history.ts';
import type { Findings } from './report.ts';

/** A segment this short is more often a spike than a state of the series. */
const SPIKE_ROWS = 2;
/** Fewer forecasts say too little about a series. */
const FEWEST_FORECASTS = 50;
const LOWEST_COVERAGE = 0.8;
/** The prior on the noise follows a series' moves. It swamps errors below this share of them. */
const SMALLEST_ERROR = 0.2;

/** @param disorder the first row whose time is before that of the row above */
export function warningsOf(findings: Findings, plan: ChangepointPlan, filter: Filter, disorder?: number): string[] {
  const { method, time, targets } = plan;
  const warnings = targets.flatMap(({ name }, series) => doubtAbout(name, series, findings, filter) ?? []);
  if (time && disorder !== undefined) {
    warnings.push(
      `Column ${quote(time.name)} goes back at row ${disorder}, counted from 0, and rows are taken in the order given. ` +
        'Sort them by time, and leave out those that a parent has seen.',
    );
  }
  if (method === 'bocpdms' && findings.segments.slice(1, -1).some(({ rows }) => rows <= SPIKE_ROWS))
    warnings.push('Some segments are so short that they may be spikes. Method "robust-bocpd" passes over those.');
  return warnings;
}

function doubtAbout(name: string, series: number, findings: Findings, { settings, state }: Filter): string | undefined {
  const column = `Column ${quote(name)}`;
  const { forecasts } = findings.filter;
  if (!findings.segments.some(({ targets }) => Object.hasOwn(targets, name)))
    return `${column} has too few values, and has played no part so far.`;
  if (!Object.hasOwn(forecasts, name) || forecasts[name].rows < FEWEST_FORECASTS) return undefined;
  const { coverage, mae } = forecasts[name];
  if (coverage < LOWEST_COVERAGE) {
    const remedy = settings.standardize ? 'Transform it, or try other "options.models"' : 'Set "options.standardize"';
    return `${column} had ${Math.round(100 * coverage)}% of its values inside their 95% intervals, so the models do not fit it. ${remedy}.`;
  }
  const isMoving = state.history.repeats[series] === 0;
  if (!settings.standardize || !isMoving || mae >= SMALLEST_ERROR * scalesOf(state.history)[series]) return undefined;
  return `${column} moves far more from row to row than its noise, so intervals are wide and small changes are missed. Send its differences.`;
}
