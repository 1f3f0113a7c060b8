import {
  BBGVI_DEFAULTS,
  type BbgviOptions,
  gviModelOf,
  MOST_GVI_PARAMETERS,
} from '../../../../shared/contracts/methods/bbgvi.ts';
import { quote } from '../../../../shared/errors.ts';
import { bbgvi } from '../../../methods/gvi/bbgvi.ts';
import type { RowModel } from '../../../methods/gvi/contract.ts';
import { defaultPrior, gaussianRows } from '../../../methods/gvi/gaussian-rows.ts';
import { type GaussianShape, Gaussians } from '../../../methods/gvi/gaussians.ts';
import { programRows } from '../../../methods/gvi/program-rows.ts';
import type { LossChoice } from '../../../methods/gvi/row-loss.ts';
import type { Fitter, Sample } from '../contract.ts';
import { finishFit, type Result } from './finish.ts';
import { bindProgram } from './program.ts';
import { mixtureQuantities, regressionQuantities, withGivenPrior } from './quantities.ts';
import { readUsable, robustScaling, standardise, usualRows } from './rows.ts';

type SetUp = Omit<Result, 'draws' | 'dimension'> & { model: RowModel; choice: LossChoice };

/** Of columns × (power - 1). A row's pull is the product of its cells' pulls, and would rest on a few rows. */
const MOST_JOINT_EXCESS = 2;
/** In standardised units. */
const COLLAPSED_STD = 1e-3;

export const fitBbgvi: Fitter<BbgviOptions> = async (sample, options, context) => {
  const setUp = await (sample.request.program === undefined ? builtIn : fromProgram)(sample, options);
  const { objectives, ...draws } = await bbgvi(setUp.model, setUp.choice, options, context);
  const { dimension } = setUp.model.prior;
  const fitted = await finishFit({ ...setUp, draws, dimension });
  const trace = {
    name: 'objective.csv',
    header: ['step', 'objective'],
    rows: Array.from(objectives, (value, update) => [update + 1, value]),
  };
  return {
    ...fitted,
    report: { ...fitted.report, loss: setUp.choice.type },
    tables: [...fitted.tables, trace],
    warnings: [...fitted.warnings, ...collapseWarnings(setUp, draws.positions.subarray(0, dimension))],
  };
};

function lossChoice({ loss: type = 'gamma', lossPower }: BbgviOptions, columns: number): LossChoice {
  if (type === 'nll') return { type, power: 1 };
  return { type, power: lossPower ?? Math.min(BBGVI_DEFAULTS.lossPower, 1 + MOST_JOINT_EXCESS / columns) };
}

async function builtIn(sample: Sample, options: BbgviOptions): Promise<SetUp> {
  const name = gviModelOf(options, sample.request);
  const rows = await readUsable(sample, name === 'linear-regression' ? 'all' : 'any');
  const width = rows.fields.length;
  const scaling = robustScaling(rows.values, width);
  const features = name === 'linear-regression' ? width - 1 : 0;
  const { noiseStd, components = BBGVI_DEFAULTS.components } = options;
  const shape: GaussianShape = {
    components: name === 'gaussian-mixture' ? components : 1,
    features,
    outcomes: width - features,
    stds: noiseStd === undefined ? undefined : scaling.scales.slice(features).map((scale) => noiseStd / scale),
    hasEqualProportions: options.proportions === 'equal',
  };
  const values = standardise(rows.values, scaling);
  const choice = lossChoice(options, shape.outcomes);
  const model = gaussianRows(shape, values, withGivenPrior(defaultPrior(shape), shape, scaling, options), choice);
  return {
    rows,
    choice,
    model: features > 0 ? { ...model, usualRows: usualRows(values, width) } : model,
    description: { family: 'gaussians', shape, scaling },
    quantities: (features > 0 ? regressionQuantities : mixtureQuantities)(shape, scaling, rows.fields),
  };
}

async function fromProgram(sample: Sample, options: BbgviOptions): Promise<SetUp> {
  const { program, ...bound } = await bindProgram(sample, MOST_GVI_PARAMETERS);
  const { values, fields, warnings } = bound.rows;
  const simulated = bound.description.variables.reduce(
    (cells, { simulator, length = 1 }) => cells + (simulator ? length : 0),
    0,
  );
  if (simulated === 0 && options.loss === undefined && bound.description.isNormalised) {
    warnings.push(
      'The loss is "nll", which outliers can sway. For a robust one, draw each modelled variable anew as NAME_new in "generated quantities".',
    );
  }
  const usual = usualRows(standardise(values, robustScaling(values, fields.length)), fields.length);
  return {
    ...bound,
    choice: lossChoice(simulated > 0 ? options : { ...options, loss: 'nll' }, simulated),
    model: { ...programRows(program, values), usualRows: usual },
  };
}

function collapseWarnings({ description, rows }: SetUp, position: Float64Array): string[] {
  if (description.family !== 'gaussians' || description.shape.stds || description.shape.features > 0) return [];
  const column = new Gaussians(description.shape, position).stds.findIndex((std) => std < COLLAPSED_STD);
  if (column < 0) return [];
  return [
    `The standard deviation of ${quote(rows.fields[column].name)} is near 0, so the fit may rest on its tied values. Leave it out of "columns", or set "options.noiseStd".`,
  ];
}
