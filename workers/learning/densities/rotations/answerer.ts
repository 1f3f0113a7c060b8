/** `/predict` for a model of rotations. */
import type { Field } from '../../../../shared/contracts/columns.ts';
import type { Model } from '../../../../shared/contracts/models.ts';
import type { AnswerOptions, DensityPrediction } from '../../../../shared/contracts/predictions.ts';
import { CredenceError } from '../../../../shared/errors.ts';
import type { Posterior } from '../../../methods/contract.ts';
import { geodesic, type Matrix } from '../../../methods/rotations/group.ts';
import { normalise, peakOf, toShares } from '../../../methods/rotations/laws.ts';
import { posteriorMatrix } from '../../../methods/rotations/mixture.ts';
import { project } from '../../../methods/rotations/projection.ts';
import { Random } from '../../../numeric/random.ts';
import { drawIndex } from '../../../numeric/sampling.ts';
import { argMax } from '../../../numeric/statistics.ts';
import type { Answer, Answerer } from '../../contract.ts';
import { oneByOne } from '../../one-by-one.ts';
import { checkRotation, numbersIn, radiansPer, recordOf, rotationOf, spell } from './notation.ts';
import { canIntegrate, type Saved, scorerOf } from './saved.ts';

export function loadRotations({ settings: saved }: Posterior<Saved>, { features }: Model): Answerer {
  const { notation } = saved;
  const [predict, draw] = [predictorOf(saved, features), drawerOf(saved, features)];
  return oneByOne(({ rows, options }) => {
    const predictions = rows.map((cells, index) => {
      const numbers = numbersIn(cells, features);
      checkRotation(numbers, notation, `rows[${index}]`);
      return predict(rotationOf(numbers, notation));
    });
    return { predictions, draws: draw(options), warnings: [] };
  });
}

function predictorOf(saved: Saved, fields: Field[]): (point: Matrix) => DensityPrediction {
  const { notation, components, mixture, lowestUsual } = saved;
  const score = scorerOf(saved);
  const modes = components.map(({ law }) => (law.family === 'exponential' ? undefined : peakOf(law).mode));
  return (point) => {
    const memberships = score(point);
    const logDensity = toShares(memberships);
    const likeliest = argMax(memberships);
    const [{ law }, mode] = [components[likeliest], modes[likeliest]];
    const prediction: DensityPrediction = canIntegrate(notation)
      ? { logDensity }
      : { unnormalizedLogDensity: logDensity };
    prediction.outOfDistribution = logDensity < lowestUsual;
    if (mode) prediction.angleToMode = geodesic(point, mode).angle / radiansPer(notation);
    if (mixture) prediction.memberships = [...memberships];
    if (mixture?.noiseConcentration !== undefined && law.family === 'vmf') {
      const truth = project(posteriorMatrix(Float64Array.from(law.matrix), point, mixture.noiseConcentration));
      prediction.denoised = recordOf(spell(truth, notation), fields);
    }
    return prediction;
  };
}

function drawerOf({ notation, components }: Saved, fields: Field[]): (options: AnswerOptions) => Answer['draws'] {
  const samplers = canIntegrate(notation) ? components.map(({ law }) => normalise(law).draw) : undefined;
  const shares = components.map(({ share }) => share);
  return ({ draws, seed = 0 }) => {
    if (!draws) return undefined;
    if (!samplers) {
      throw new CredenceError(
        'invalid-request',
        `Rotations can be drawn in 2 or 3 dimensions, and this model has ${notation.size}. Leave "draws" out.`,
      );
    }
    const random = new Random(seed, 'rotations');
    return Array.from({ length: draws }, () =>
      recordOf(spell(samplers[drawIndex(random, shares)](random), notation), fields),
    );
  };
}
