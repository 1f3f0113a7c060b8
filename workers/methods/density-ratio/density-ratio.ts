/** log q - log p, from a table of each (Lam, "Density Ratio Estimation in Variational Bayesian Machine Learning"). */
import type { DensityRatioOptions } from '../../../shared/contracts/methods/density-ratio.ts';
import type { Device } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import { mean } from '../../numeric/statistics.ts';
import { inTiles } from '../../particles/prediction.ts';
import type { Inputs, MethodContext } from '../contract.ts';
import { ratioNetwork } from '../contrastive/ratio.ts';
import { withPrograms } from '../implicit/rounds.ts';
import {
  areaUnderCurve,
  bothSides,
  type Calibration,
  CHANCE_LOSS,
  calibrate,
  calibrated,
  ganLoss,
  NO_DIFFERENCE,
  type Sides,
} from './calibration.ts';
import { crossFit } from './cross-fit.ts';

/** The log ratio is the calibrated mean of some networks' outputs. */
export interface RatioModel extends Calibration {
  hidden: number[];
  /** [networks, weights] */
  weights: Float32Array;
}

export interface RatioFit {
  model: RatioModel;
  /** For every row, from a network that did not see it. So are the figures. */
  logRatios: Sides<Float64Array>;
  figures: Record<'klDivergence' | 'auc' | 'contrastLoss', number>;
  warnings: string[];
}

export interface LoadedRatio {
  logRatios(inputs: Inputs): Promise<Float64Array>;
  dispose(): Promise<void>;
}

/** On the scale of a likelihood-ratio statistic. It is high because folds share rows, and the best of many checks is kept. */
const LEAST_EVIDENCE = 12;
/** The share of q that may lie where p has next to no rows. */
const MOST_UNCOVERED = 0.05;
const TILE_ROWS = 16;

export async function fitRatio(
  tables: Sides<Inputs>,
  options: DensityRatioOptions,
  { driver, device }: MethodContext,
): Promise<RatioFit> {
  const { weights, outputs, isUnfinished } = await withPrograms(device, (compile) =>
    crossFit(tables, options, compile, driver),
  );
  const scaled = (by: Calibration): Sides<Float64Array> => bothSides(outputs, (side) => calibrated(side, by));
  const found = calibrate(outputs);
  const differs = evidenceIn(scaled(found)) > LEAST_EVIDENCE;
  const calibration = differs ? found : NO_DIFFERENCE;
  const logRatios = scaled(calibration);
  const warnings = [
    !differs && 'The two tables cannot be told apart, so every ratio is 1. A small difference needs more rows to show.',
    isUnfinished && 'The estimate was still improving at the last update. Raise "options.steps".',
    ...overlapWarnings(logRatios),
  ];
  return {
    model: { ...calibration, hidden: options.hidden, weights },
    logRatios,
    figures: {
      klDivergence: Math.max(0, mean(logRatios[0])),
      auc: areaUnderCurve(logRatios),
      contrastLoss: ganLoss(logRatios),
    },
    warnings: warnings.filter((warning) => warning !== false),
  };
}

export async function loadRatio(model: RatioModel, width: number, device: Device): Promise<LoadedRatio> {
  const network = ratioNetwork(width, model.hidden);
  const networks = model.weights.length / network.size;
  const program = await device.compile(
    ({ tile }) => {
      const each = tf.split(tf.tensor1d(model.weights), networks).map((weights) => network.apply(weights, tile));
      return { outputs: tf.div(tf.addN(each), networks) };
    },
    { tile: [TILE_ROWS, width] },
  );
  return {
    logRatios: async ({ values }) =>
      calibrated((await inTiles(values, width, TILE_ROWS, (tile) => program.run({ tile }))).outputs, model),
    dispose: () => program.dispose(),
  };
}

/** Twice the gain in log likelihood over a constant ratio, with the sides weighted equally. */
function evidenceIn(logRatios: Sides<Float64Array>): number {
  return (4 * (CHANCE_LOSS - ganLoss(logRatios))) / (1 / logRatios[0].length + 1 / logRatios[1].length);
}

/** n rows of p cannot measure a ratio much above n / 10. */
function overlapWarnings([atQ, atP]: Sides<Float64Array>): string[] {
  const highest = Math.log(Math.max(10, atP.length / 10));
  const share = atQ.filter((logRatio) => logRatio > highest).length / atQ.length;
  if (share <= MOST_UNCOVERED) return [];
  return [
    `${Math.round(100 * share)}% of the rows of "dataset" lie where "reference" has next to none, so their ratios and ` +
      '"klDivergence" may be far too low. If one column gives the tables away, as a date can, leave it out of "columns".',
  ];
}
