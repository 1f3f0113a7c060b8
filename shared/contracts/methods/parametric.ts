/** What the `fit` methods for a parametric distribution have in common. */
import { quote } from '../../errors.ts';
import type { Column } from '../columns.ts';
import type { FitRequest } from '../job-requests.ts';
import Type from '../typebox.ts';
import { between, count } from './options.ts';

type Options = Record<string, unknown>;

export const FEWEST_ROWS = 3;
/** Rows times columns, which are all held at once. */
const MOST_CELLS = 20_000_000;
/** Their squares, and the ratios of those, stay finite. */
export const SCALES = [1e-50, 1e50] as const;

export const parametricOptions = {
  priorMean: Type.Optional(
    Type.Number({
      minimum: -SCALES[1],
      maximum: SCALES[1],
      description:
        "The prior's mean for each mean or slope, in the columns' own units. When absent, a column's median, or 0 for a slope.",
    }),
  ),
  priorStd: between(
    ...SCALES,
    "The prior's standard deviation for the same. When absent, it follows the columns' spread.",
  ),
  draws: count(100, 20_000, 'Drawn from the posterior, for `parameters` and for `draws.csv`.', 2000),
};

/** The columns that a built-in model describes, and why each other one is left out. */
export function sortColumns(
  columns: Column[],
  rows: number,
  request: Pick<FitRequest, 'columns' | 'target'>,
): { used: Column[]; flaws: string[] } {
  const flawOf = ({ name, type, distinct, missing }: Column): string | undefined => {
    const isFeature = request.target !== undefined && name !== request.target;
    if (type !== 'number' && !(isFeature && type === 'boolean')) return `${quote(name)} does not hold numbers`;
    if (distinct < 2) return `${quote(name)} never varies`;
    const isNamed = request.columns !== undefined || name === request.target;
    return !isNamed && missing > rows / 2 ? `${quote(name)} is mostly empty` : undefined;
  };
  return {
    used: columns.filter((column) => !flawOf(column)),
    flaws: columns.flatMap((column) => flawOf(column) ?? []),
  };
}

export function columnsRefusal(columns: Column[], rows: number, request: FitRequest): string | undefined {
  const { used, flaws } = sortColumns(columns, rows, request);
  if (request.columns && flaws.length > 0) return `Column ${flaws[0]}. Take it out of "columns".`;
  if (used.length === 0)
    return `No column can be fitted: ${flaws[0]}. Upload a table with a column of numbers that vary.`;
  return sizeRefusal(rows, used.length);
}

export function sizeRefusal(rows: number, columns: number): string | undefined {
  if (rows < FEWEST_ROWS) return `The dataset has ${rows} rows, and a fit needs ${FEWEST_ROWS}. Upload more.`;
  if (rows * columns <= MOST_CELLS) return undefined;
  return `${rows} rows of ${columns} columns are over the limit of ${MOST_CELLS} cells. Name fewer in "columns", or upload fewer rows.`;
}

/** @param takers by option, the models that read it. A program counts as the model `program`. */
export function strayOptionRefusal(
  options: Options,
  model: string,
  takers: Record<string, string[]>,
): string | undefined {
  const stray = Object.keys(takers).find((name) => options[name] !== undefined && !takers[name].includes(model));
  const subject = model === 'program' ? 'a "program"' : `the model "${model}"`;
  return stray && `"options.${stray}" does not apply to ${subject}. Leave it out.`;
}

export function programRefusal({ model }: Options, { program, data }: FitRequest): string | undefined {
  if (program === undefined) return data && '"data" is for a "program". Give one, or leave "data" out.';
  return model === undefined
    ? undefined
    : 'A "program" is a model of its own. Leave out "options.model", or the "program".';
}

export function parametersRefusal(dimension: number, most: number): string | undefined {
  if (dimension === 0) return 'The program has no parameters to fit. Declare some.';
  if (dimension <= most) return undefined;
  return `The program has ${dimension} free parameters, and the method takes at most ${most}. Simplify it, or post a "sample" job.`;
}
