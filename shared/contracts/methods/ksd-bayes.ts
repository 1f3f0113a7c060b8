import { quote } from '../../errors.ts';
import type { Column } from '../columns.ts';
import type { FitRequest } from '../job-requests.ts';
import { choice, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { FitEntry } from './entry.ts';
import { between, count, type Filled } from './options.ts';
import {
  columnsRefusal,
  parametricOptions,
  programRefusal,
  SCALES,
  sortColumns,
  strayOptionRefusal,
} from './parametric.ts';

export const KSD_BAYES_DEFAULTS = { maxRows: 5000, programRows: 1000, warmup: 200, targetAcceptance: 0.8, maxDepth: 8 };
export const MOST_KSD_PARAMETERS = 100;
/** A program holds the kernel's value for every pair of rows. */
const MOST_PROGRAM_ROWS = 4000;

const MOST_COLUMNS = { 'normal-location': 100, 'kernel-exp-family': 1, 'exp-graphical': 20 };
export type KsdModel = keyof typeof MOST_COLUMNS;

export const KsdBayesOptions = named('KsdBayesOptions', {
  model: Type.Optional(
    choice(Object.keys(MOST_COLUMNS) as KsdModel[], {
      description:
        'A mean for each column; a smooth density of one column; or a network of dependence among positive columns. When absent, the first.',
    }),
  ),
  noiseStd: between(
    ...SCALES,
    "For `normal-location`: the standard deviation of a row, in the columns' own units. When absent, each column's robust spread.",
  ),
  ...parametricOptions,
  weighting: Type.Optional(
    choice(['robust', 'none'], {
      default: 'robust',
      description: 'Whether far rows count for less. With `none`, outliers can do more harm than in ordinary Bayes.',
    }),
  ),
  lossWeight: between(
    1e-6,
    1e6,
    'The weight of the discrepancy against the prior. The higher, the narrower the posterior. When absent, `weightRule` sets it.',
  ),
  weightRule: Type.Optional(
    choice(['calibrated', 'published'], {
      description:
        "When absent, `calibrated`, which matches the posterior's spread to that of the estimate. The `published` weight is four times that. Both stop at 1.",
    }),
  ),
  bandwidth: between(
    1e-6,
    1e6,
    "The kernel's length, in standardised units. When absent, it has the rows' covariance.",
  ),
  standardize: Type.Optional(
    Type.Boolean({
      default: true,
      description:
        'Whether columns are centred on their medians and scaled. If not, the weighting favours rows near 0.',
    }),
  ),
  maxRows: count(
    10,
    20_000,
    `Of a larger table, this many rows are chosen at random: time grows with their square. When absent, ${KSD_BAYES_DEFAULTS.maxRows}, or ${KSD_BAYES_DEFAULTS.programRows} for a program.`,
  ),
  warmup: count(20, 100_000, `For a program: as for \`nuts\`. When absent, ${KSD_BAYES_DEFAULTS.warmup}.`),
  targetAcceptance: between(
    0.3,
    0.9999,
    `For a program: as for \`nuts\`. When absent, ${KSD_BAYES_DEFAULTS.targetAcceptance}.`,
  ),
  maxDepth: count(1, 15, `For a program: as for \`nuts\`. When absent, ${KSD_BAYES_DEFAULTS.maxDepth}.`),
});
export type KsdBayesOptions = Filled<Static<typeof KsdBayesOptions>, 'draws' | 'weighting' | 'standardize'>;

export function ksdModelOf({ model = 'normal-location' }: KsdBayesOptions, request: FitRequest): KsdModel | 'program' {
  return request.program === undefined ? model : 'program';
}

function optionsRefusal({ lossWeight, weightRule, maxRows = 0 }: KsdBayesOptions, model: string): string | undefined {
  if (lossWeight !== undefined && weightRule !== undefined)
    return '"options.lossWeight" fixes the weight that "options.weightRule" would choose. Leave one out.';
  if (model !== 'program' || maxRows <= MOST_PROGRAM_ROWS) return undefined;
  return `With a "program", "options.maxRows" must be at most ${MOST_PROGRAM_ROWS}.`;
}

function modelRefusal(model: KsdModel, columns: Column[]): string | undefined {
  const most = MOST_COLUMNS[model];
  if (columns.length > most)
    return `The model "${model}" takes ${most === 1 ? 'one column' : `at most ${most} columns`}, and the job has ${columns.length}. Name fewer in "columns".`;
  const stray = model === 'exp-graphical' ? columns.find(({ min = 0 }) => min <= 0) : undefined;
  return (
    stray &&
    `The model "${model}" takes positive numbers, and ${quote(stray.name)} goes down to ${stray.min}. Remove those rows, or name the other columns in "columns".`
  );
}

export const KSD_BAYES: FitEntry = {
  name: 'ksd-bayes',
  jobTypes: ['fit'],
  summary:
    'A posterior from the kernel Stein discrepancy, for a density whose normalising constant is unknown. It sets outliers aside.',
  options: KsdBayesOptions,
  computesOn: 'processor',
  takes: ['program', 'data'],
  refusal(given, { columns, rows }, request): string | undefined {
    const options = given as KsdBayesOptions;
    const model = ksdModelOf(options, request);
    const [location, program] = [['normal-location'], ['program']];
    const takers = {
      ...{ noiseStd: location, priorMean: location, priorStd: location },
      ...{ warmup: program, targetAcceptance: program, maxDepth: program },
    };
    const refusal =
      programRefusal(options, request) ?? strayOptionRefusal(options, model, takers) ?? optionsRefusal(options, model);
    if (refusal || model === 'program') return refusal;
    return columnsRefusal(columns, rows, request) ?? modelRefusal(model, sortColumns(columns, rows, request).used);
  },
};
