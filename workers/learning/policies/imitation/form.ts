/** A problem's policy as a table or as a network: how it reads states, and how it is written out for a client. */
import { type CloningOptions, imitatesByTable } from '../../../../shared/contracts/methods/imitation.ts';
import {
  levelsOf,
  type PolicyProblem,
  type StateColumn,
  stateCount,
} from '../../../../shared/contracts/policy-problem.ts';
import { levelNames } from '../../../../shared/policies/cells.ts';
import { stateIndex, stateNames } from '../../../../shared/policies/state-table.ts';
import { fitScaling, standardise } from '../../../features/scaling.ts';
import type { Imitator } from '../../../methods/imitation/contract.ts';
import { layersOf, networkImitator } from '../../../methods/imitation/network.ts';
import { tableImitator } from '../../../methods/imitation/table.ts';
import type { Compile } from '../../../methods/implicit/rounds.ts';
import { takeColumn } from '../../../numeric/rows.ts';
import { inputWidth, stateInputs } from '../experience.ts';

/** Of each of a network's inputs. A table has none. */
export type InputScaling = Record<'centres' | 'scales', Float64Array>;

export interface Form extends Imitator {
  isTable: boolean;
  /** Of a row of inputs. */
  width: number;
  scalingOf(states: Float64Array): InputScaling;
  /** From [rows, state columns] to [rows, width]. */
  inputsOf(states: Float64Array, scaling: InputScaling): Float32Array;
  describe(parameters: Float32Array, scaling: InputScaling): object;
}

/** Puts any two labels of a column 1 apart, as any two actions are. */
const INDICATOR_SCALING = { centre: 0, scale: Math.SQRT2 };

export function formOf(problem: PolicyProblem, options: CloningOptions, compile: Compile): Form {
  return imitatesByTable(problem, options) ? tableForm(problem) : networkForm(problem, options, compile);
}

export function actionLabels({ action }: PolicyProblem): string[] {
  return action[0].labels as string[];
}

function tableForm(problem: PolicyProblem): Form {
  const { state } = problem;
  const imitator = tableImitator({ states: stateCount(problem), actions: actionLabels(problem).length });
  return {
    ...imitator,
    isTable: true,
    width: 1,
    scalingOf: () => ({ centres: new Float64Array(), scales: new Float64Array() }),
    inputsOf: (states) =>
      new Float32Array(states.length / state.length).map((_, row) => stateIndex(state, states, row)),
    describe: (table) => ({
      table: stateNames(state).map((name, index) => ({
        state: name,
        probabilities: [...imitator.probabilities(table, Float32Array.of(index))],
      })),
    }),
  };
}

function networkForm(problem: PolicyProblem, { hidden = [64, 32], batchSize }: CloningOptions, compile: Compile): Form {
  const { state } = problem;
  const width = inputWidth(state);
  const shape = { inputs: width, hidden, outputs: actionLabels(problem).length };
  const sources = state.flatMap((column) => inputNames(column).map((name) => ({ name, column })));
  return {
    ...networkImitator({ ...shape, dimensions: state.length, batchSize }, compile),
    isTable: false,
    width,
    scalingOf(states): InputScaling {
      const raw = stateInputs(state, states);
      const scalings = sources.map(({ column }, input) =>
        levelsOf(column) ? INDICATOR_SCALING : fitScaling(takeColumn(raw, width, input).sort()),
      );
      return {
        centres: Float64Array.from(scalings, ({ centre }) => centre),
        scales: Float64Array.from(scalings, ({ scale }) => scale),
      };
    },
    inputsOf: (states, { centres, scales }) =>
      new Float32Array(
        stateInputs(state, states).map((value, cell) =>
          standardise(value, { centre: centres[cell % width], scale: scales[cell % width] }),
        ),
      ),
    describe: (parameters, { centres, scales }) => ({
      inputs: sources.map(({ name }) => name),
      centres: [...centres],
      scales: [...scales],
      layers: layersOf(shape, parameters).map(({ weights, biases }) => ({
        weights: Array.from(biases, (_, unit) => [...takeColumn(weights, biases.length, unit)]),
        biases: [...biases],
      })),
    }),
  };
}

function inputNames(column: StateColumn): string[] {
  const { name, angle } = column;
  if (levelsOf(column)) return levelNames(column).map((level) => `${name}=${level}`);
  return angle ? [`cos(${name})`, `sin(${name})`] : [name];
}
