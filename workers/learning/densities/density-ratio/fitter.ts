import type { Cell } from '../../../../shared/contracts/columns.ts';
import type { DensityRatioOptions } from '../../../../shared/contracts/methods/density-ratio.ts';
import { Encoder, type Encoding } from '../../../features/encoder.ts';
import { fitSupport, type Support } from '../../../features/support.ts';
import { bothSides, type Sides } from '../../../methods/density-ratio/calibration.ts';
import { fitRatio, type RatioModel } from '../../../methods/density-ratio/density-ratio.ts';
import { concatenate } from '../../../numeric/rows.ts';
import type { Fitter } from '../contract.ts';
import { readPair, type Taken } from './pair.ts';

export type RatioSettings = Omit<RatioModel, 'weights'> & { encodings: Encoding[] };
/** The support is that of both tables together. */
export type RatioArrays = Support & Pick<RatioModel, 'weights'>;

export const fitDensityRatio: Fitter<DensityRatioOptions> = async (sample, options, context) => {
  const { sides, features, encodings, warnings } = await readPair(sample, context.driver.random('rows'));
  const encoder = new Encoder(encodings);
  const [q, p] = bothSides(sides, ({ cells }) => encoder.encode(cells).inputs);
  const fit = await fitRatio([q, p], options, context);
  const both = { rows: q.rows + p.rows, width: q.width, values: concatenate([q.values, p.values]) };
  const { weights, ...model } = fit.model;
  const settings: RatioSettings = { ...model, encodings };
  const arrays: RatioArrays = { ...fitSupport(both, context.driver.random('support')), weights };
  return {
    features,
    posterior: { kind: 'density-ratio', settings, arrays },
    report: { rows: q.rows, referenceRows: p.rows, ...fit.figures },
    tables: [{ name: 'log-ratios.csv', header: ['table', 'row', 'logRatio'], rows: linesOf(sides, fit.logRatios) }],
    warnings: [...warnings, ...fit.warnings],
  };
};

function* linesOf(sides: Sides<Taken>, logRatios: Sides<Float64Array>): Iterable<Cell[]> {
  for (const [side, { name, places }] of sides.entries())
    for (const [row, place] of places.entries()) yield [name, place, logRatios[side][row]];
}
