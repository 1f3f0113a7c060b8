import type { Field } from '../../shared/contracts/columns.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import { type Grid, gridFields } from '../../shared/networks/grid.ts';
import { clamp } from '../numeric/statistics.ts';
import { planArray, planPixels } from './arrays.ts';
import { planCategory } from './categories.ts';
import { planDate } from './dates.ts';
import type { Encoding } from './encoder.ts';
import { planNumber } from './numbers.ts';
import type { Profile } from './profile.ts';
import { isRowId, whyUnusable } from './unusable.ts';

export interface FeaturePlan {
  features: Field[];
  /** One for each feature. */
  encodings: Encoding[];
  warnings: string[];
}

export interface FeatureSettings {
  /** How many rows the table has, with a target or without. */
  tableRows: number;
  /** Whether the job listed its features, in which case none is taken for a row id. */
  areNamed: boolean;
  /** How many effects a category with many rare levels gets. */
  responses: number;
  /** For a network that reads one. Its columns come first, and are all kept. */
  grid?: Grid;
}

const MOST_INDICATORS = 64;
/** Categories get fewer indicators where the inputs would otherwise pass this many numbers, which is 200 MB. */
const MOST_INPUT_CELLS = 5e7;
const MOST_NAMES_LISTED = 10;

/** Chooses the columns worth learning from, and how to encode each. */
export function planFeatures(profiles: Profile[], settings: FeatureSettings): FeaturePlan {
  const { grid } = settings;
  if (!grid) return planColumns(profiles, settings);
  const fields = new Set(gridFields(profiles.map(({ field }) => field)));
  const inGrid = profiles.filter(({ field }) => fields.has(field));
  const others = planColumns(
    profiles.filter(({ field }) => !fields.has(field)),
    settings,
  );
  const encodings =
    inGrid[0].field.type === 'array'
      ? inGrid.map((profile) => planArray(profile, grid.channels))
      : planPixels(inGrid, grid.channels);
  return { ...others, features: [...fields, ...others.features], encodings: [...encodings, ...others.encodings] };
}

function planColumns(profiles: Profile[], settings: FeatureSettings): FeaturePlan {
  const reasons = reasonsToLeaveOut(profiles, settings);
  const kept = profiles.filter((_, index) => reasons[index] === undefined);
  const leftOut = leftOutWarnings(
    profiles.map(({ field }) => field),
    reasons,
  );
  if (kept.length === 0) {
    if (settings.grid) return { features: [], encodings: [], warnings: leftOut };
    throw new CredenceError(
      'invalid-data',
      ['No column is left to learn from.', ...leftOut, 'Add a column of numbers, categories or dates.'].join(' '),
    );
  }
  const indicators = indicatorBudget(kept);
  const encodings = kept.map((profile) => planEncoding(profile, indicators, settings.responses));
  const pooled = kept.flatMap(({ field }, index) => poolingWarning(field, encodings[index]));
  return { features: kept.map(({ field }) => field), encodings, warnings: [...leftOut, ...pooled] };
}

function reasonsToLeaveOut(
  profiles: Profile[],
  { tableRows, areNamed, grid }: FeatureSettings,
): (string | undefined)[] {
  const unusable = profiles.map(whyUnusable);
  if (areNamed) return unusable;
  const withIds = profiles.map((profile, index) =>
    isRowId(profile, tableRows) ? 'it looks like a row id; list it in "features" to use it' : unusable[index],
  );
  // When a count of the rows is all there is, it is the axis of a series.
  return grid || withIds.includes(undefined) ? withIds : unusable;
}

function planEncoding(profile: Profile, indicators: number, responses: number): Encoding {
  if (profile.field.type === 'number') return planNumber(profile);
  if (profile.field.type === 'array') return planArray(profile);
  return profile.field.type === 'date' ? planDate(profile) : planCategory(profile, indicators, responses);
}

function indicatorBudget(profiles: Profile[]): number {
  const categories = profiles.filter(({ counts }) => counts.size > 2).length;
  const room = MOST_INPUT_CELLS / profiles[0].rows - profiles.length;
  return clamp(Math.floor(room / Math.max(1, categories)), 2, MOST_INDICATORS);
}

/** @param reasons for each field, why it is left out, if it is */
export function leftOutWarnings(fields: Field[], reasons: (string | undefined)[]): string[] {
  return [...new Set(reasons)].flatMap((reason) => {
    const names = fields.filter((_, index) => reasons[index] === reason).map(({ name }) => name);
    return reason === undefined ? [] : [leftOutWarning(names, reason)];
  });
}

function leftOutWarning(names: string[], reason: string): string {
  if (names.length === 1) return `Column ${quote(names[0])} was left out: ${reason}.`;
  const rest = names.length - MOST_NAMES_LISTED;
  const listed = names.slice(0, MOST_NAMES_LISTED).map(quote).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  return `Columns ${listed} were left out, each because ${reason}.`;
}

function poolingWarning({ name }: Field, encoding: Encoding): string[] {
  if (encoding.kind !== 'category' || encoding.common === encoding.levels.length) return [];
  const { levels, common, effects } = encoding;
  const kept = effects.length > 0 ? ', and are told apart only by their mean target' : '';
  return [
    `The ${levels.length - common} rarest of the ${levels.length} categories in ${quote(name)} were pooled${kept}.`,
  ];
}
