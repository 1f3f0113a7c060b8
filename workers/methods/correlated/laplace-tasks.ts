/** What a trained network's last layer must fit, for regression and for classes. */
import { LAPLACE_LIMITS, type LaplaceOptions } from '../../../shared/contracts/methods/correlated.ts';
import { CredenceError } from '../../../shared/errors.ts';
import type { Device } from '../../engine/device.ts';
import { buildModel, type Model, type ModelSettings } from '../../networks/model.ts';
import type { TargetScaling } from '../../networks/target-scaling.ts';
import type { Work } from '../../numeric/minimise.ts';
import { takeColumn } from '../../numeric/rows.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Parameters } from '../../particles/prediction.ts';
import type { Inputs } from '../contract.ts';
import type { Design } from '../linear/design.ts';
import type { SetUp } from '../particles/set-up.ts';
import { fixedScale } from '../variational/noise.ts';
import { fullCurvature, kroneckerCurvature, type LayerPosterior } from './curvature.ts';
import { heldOutBlends } from './held-out-noise.ts';
import { fitClasses } from './laplace-classes.ts';
import { fitTarget, type RegressionTarget } from './laplace-regression.ts';
import { type LastLayer, readLastLayer } from './last-layer.ts';
import type { Scouted } from './scouted-network.ts';

interface LayerProblem {
  /** [rows, features] */
  features: Float32Array;
  /** A posterior for each target, or one for all classes. Its evidence is in the target's own units. */
  posteriorsOf(design: Design, fixedPrecision?: number): Work<LayerPosterior[]>;
  /** The model to store. `outputUnits` is what 1 is worth in each output. */
  finish(noiseFactors: Float64Array): { model: Model; spread: number[]; outputUnits: number[]; noiseStd?: number[] };
}

/** It checks the options at once, and poses the problem when the network is trained. */
type Task = (
  prepared: SetUp,
  layer: LastLayer,
  options: LaplaceOptions,
  isLinear: boolean,
) => (trained: Scouted, inputs: Inputs, device: Device) => Promise<LayerProblem>;

export const classTask: Task = ({ model, examples }, { places }, { curvature }) => {
  const { fullByDefault, fullWeights } = LAPLACE_LIMITS;
  const isFull = curvature ? curvature === 'full' : places.length <= fullByDefault;
  if (isFull && places.length > fullWeights) {
    throw new CredenceError(
      'limit-exceeded',
      `The last layer has ${places.length} weights, and a full matrix takes at most ${fullWeights}. Set "options.curvature" to "kronecker".`,
    );
  }
  return async (trained, inputs, device) => ({
    features: (await readLastLayer(model, trained, inputs, device)).features,
    *posteriorsOf(design, fixedPrecision): Work<LayerPosterior[]> {
      const layer = {
        labels: new Float64Array(examples.observed),
        // The temperature that suited the scouts' held-out rows becomes part of the weights.
        start: Float64Array.from(places, (place) => trained.weights[place] / trained.spread[0]),
        curvatureOf: isFull ? fullCurvature : kroneckerCurvature,
      };
      return [yield* fitClasses(design, layer, fixedPrecision)];
    },
    finish: () => ({ model, spread: [1], outputUnits: [1] }),
  });
};

export const regressionTask: Task = ({ model, examples }, _, { noiseStd }, isLinear) => {
  const { network } = model.settings;
  const head = model.settings.head as Extract<ModelSettings['head'], { task: 'regression' }>;
  const { scalings } = head;
  const isShared = isLinear || noiseStd !== undefined;
  // With a factor of 0, the noise of every row is the floor.
  const sharedBlends = scalings.map((scaling) => ({
    factor: 0,
    shared: noiseStd === undefined ? 1 : fixedScale(noiseStd, scaling),
  }));

  function withFloors(floors: number[]): Model {
    const scaled = scalings.map((scaling, target) => ({ ...scaling, noiseFloor: floors[target] }));
    return buildModel({ network, head: { ...head, scalings: scaled } });
  }

  function boundFor({ noiseFloor }: TargetScaling): RegressionTarget['boundNoise'] {
    if (noiseStd !== undefined) return () => 1;
    if (isLinear) return (wanted) => Math.max(wanted, noiseFloor ** 2);
    // Features that were learnt from these rows fit them too well. So the noise, with what the posterior adds to it,
    // may not fall below what held-out rows showed.
    return (wanted, determinedShare) => Math.max(wanted, 1 / (1 + determinedShare));
  }

  return async (trained, inputs, device) => {
    const blends = isShared ? sharedBlends : await heldOutBlends(model, trained, examples, device);
    const spread = blends.map(({ factor }, target) => factor * trained.spread[target]);
    const floors = blends.map(({ factor, shared }, target) => factor * scalings[target].noiseFloor + shared);
    const read = await readLastLayer(withFloors(floors), { weights: trained.weights, spread }, inputs, device);
    return {
      features: read.features,
      *posteriorsOf(design, fixedPrecision): Work<LayerPosterior[]> {
        const parts: LayerPosterior[] = [];
        for (const [target, scaling] of scalings.entries()) {
          const { logSlopes, ...rows } = linearised({ ...read, observed: examples.observed }, target, scalings.length);
          const part = yield* fitTarget(design, { ...rows, boundNoise: boundFor(scaling) }, fixedPrecision);
          parts.push({ ...part, logEvidence: part.logEvidence - logSlopes - design.rows * Math.log(scaling.scale) });
        }
        return parts;
      },
      finish: (factors) => ({
        model: withFloors(floors.map((floor, target) => floor * factors[target])),
        spread: spread.map((value, target) => value * factors[target]),
        outputUnits: scalings.map(({ scale }) => scale),
        noiseStd: isShared ? scalings.map(({ scale }, target) => scale * floors[target] * factors[target]) : undefined,
      }),
    };
  };
};

/** A target as the network's output sees it: through the tangent of the link, where a heavy-tailed target has one. */
function linearised(
  read: Parameters,
  target: number,
  targets: number,
): Omit<RegressionTarget, 'boundNoise'> & { logSlopes: number } {
  const [output, location, scale, noise, observed] = ['output', 'location', 'scale', 'outputScale', 'observed'].map(
    (name) => new Float64Array(takeColumn(read[name], targets, target)),
  );
  const slopes = scale.map((value, row) => value / noise[row]);
  const responses = output.map((value, row) => value + (observed[row] - location[row]) / slopes[row]);
  return { responses, noise, logSlopes: sum(slopes.map(Math.log)) };
}
