/** Likelihood-free inference: a generator whose pairs (z, x) cannot be told from simulated ones. */
import {
  DEFAULT_SIMULATIONS,
  FEWEST_SIMULATIONS,
  type JointContrastiveOptions,
} from '../../../shared/contracts/methods/contrastive.ts';
import { CredenceError, quote } from '../../../shared/errors.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import { rowsWhere } from '../../numeric/rows.ts';
import { withPrograms } from '../implicit/rounds.ts';
import type { Observations, Sampler, Simulations } from '../sampling/contract.ts';
import { drawEach, positionsOf } from './drawing.ts';
import { fitJoint, squaredLength } from './joint-fit.ts';
import { conditionerOf, conditionsOf, takeSimulations } from './joint-frame.ts';
import { type NormalScores, normalScores } from './normal-scores.ts';
import { simulate } from './simulate.ts';

const UNCHECKED =
  'The generator learnt only the real observations, so its intervals could not be checked. Leave "options.trainOn" out for that.';

export const jointContrastiveVi: Sampler<JointContrastiveOptions> = async (target, options, { driver, device }) => {
  const { names, values, table } = target.observed as Observations;
  const source = table
    ? { simulations: table, warnings: [] }
    : await simulate(target, names, options.simulations ?? DEFAULT_SIMULATIONS, driver.stage('simulating', 0.2));
  const { simulations, warnings } = complete(source.simulations);
  const { width, dimension, outcomes, parameters } = simulations;
  const [ofOutcomes, ofParameters] = [
    normalScores(outcomes, width, 'unstretched'),
    normalScores(parameters, dimension, 'gaussian'),
  ];
  const scored = { outcomes: ofOutcomes.toScores(outcomes), parameters: ofParameters.toScores(parameters) };
  const observations = values.map(ofOutcomes.toScores);
  const only = options.trainOn === 'observed' ? observations : undefined;

  return withPrograms(device, async (compile) => {
    const training = { compile, driver: driver.stage('training', table ? 0.95 : 0.75), only };
    const fit = await fitJoint({ ...simulations, ...scored }, options, training);
    const conditionals = observations.map(conditionerOf(fit.joint, width));
    const frames = conditionals.map(({ frame }) => frame);
    const asked = { conditions: conditionsOf(conditionals), observations: values.length, draws: options.draws };
    const scores = positionsOf(await drawEach(fit, asked, driver.stage('drawing', 0.05)), frames);
    const isStrange = conditionals.map((conditional) => squaredLength(conditional) > fit.reach);
    return {
      positions: ofParameters.toValues(scores),
      areIndependent: true,
      // There is no density to report.
      columns: { lp__: new Float64Array(options.draws) },
      diagnostics: { contrastLoss: fit.contrastLoss, coverage: fit.coverage },
      warnings: [
        ...extrapolation(names, values, ofOutcomes, isStrange),
        ...source.warnings,
        ...warnings,
        ...(only ? [UNCHECKED] : fit.warnings),
      ],
    };
  });
};

/** Dropping a run for its outcome leaves the posterior as it is, since the real outcome is finite. */
function complete(all: Simulations): { simulations: Simulations; warnings: string[] } {
  const isFull = (cells: Float64Array, row: number): boolean =>
    rowOf(cells, cells.length / all.rows, row).every(Number.isFinite);
  const rows = rowsWhere(all.rows, (row) => isFull(all.outcomes, row) && isFull(all.parameters, row));
  const lack = `${all.rows - rows.length} of ${all.rows} simulations lack a finite number`;
  if (rows.length < FEWEST_SIMULATIONS)
    throw new CredenceError('invalid-data', `${lack}. Give at least ${FEWEST_SIMULATIONS} complete ones.`);
  return {
    simulations: takeSimulations(all, rows),
    warnings: rows.length < all.rows ? [`${lack}, and were left out.`] : [],
  };
}

/** @param isStrange for each observation, whether it is further from the simulations' centre than any of them */
function extrapolation(
  names: string[],
  values: Float64Array[],
  { covers }: NormalScores,
  isStrange: boolean[],
): string[] {
  return values.flatMap((observation, index) => {
    const subject = values.length > 1 ? `Observation ${index + 1}` : 'The observation';
    const outside = observation.findIndex((value, axis) => !covers(axis, value));
    if (outside < 0 && !isStrange[index]) return [];
    const cause = outside < 0 ? 'its values do not go together' : `${quote(names[outside])} is outside their range`;
    return `${subject} is unlike the simulations, as ${cause}. Its posterior is an extrapolation. Widen the prior, or check the simulator.`;
  });
}
