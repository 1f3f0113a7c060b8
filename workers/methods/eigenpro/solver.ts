/** Epochs of preconditioned descent (Giri and Pandit, "An Asynchronous Multi-GPU Algorithm for Training Kernel Machines"). */
import { dot } from '../../numeric/linear-algebra.ts';
import { cutEvenly } from '../../particles/blocks.ts';
import type { MethodContext } from '../contract.ts';
import { advance, openStations } from './crew.ts';
import { resetLedgers, weightReader } from './ledger.ts';
import type { Station } from './station.ts';
import type { System } from './system.ts';

export interface Schedule {
  epochs: number;
  learningRate: number;
  /** The residual at which it stops. */
  goal: number;
}

export interface Solution {
  /** [rows, columns] */
  weights: Float32Array;
  /** For each epoch that was kept, the root mean square of the residuals that its batches met, in the worst column. */
  residuals: number[];
}

type State = {
  weights: Float32Array;
  /** As they were when the epoch began. */
  earlier: Float32Array;
  /** As they were when the last sound epoch began. Its end may be spoilt already, without its residuals showing it. */
  trusted: Float32Array;
  /** [columns]: the squared residuals of the epoch so far. */
  squares: Float64Array;
  /** That of B itself, and then one for each epoch that was kept. */
  residuals: Float64Array;
  /** [1]: how many of those there were when `trusted` was current. */
  trustedCount: Int32Array;
  /** [1]: how often it went back to `trusted`. Each time halves the steps. */
  setbacks: Int32Array;
};

/** Counted in multiplications. It takes about half a second. */
const WORK_IN_A_STEP = 2e10;
/** The element-wise passes over an entry of the kernel, as multiplications. */
const WORK_PER_ENTRY = 80;
/** Residuals rise a little by chance, and by more than this factor only if the steps are too long. */
const LARGEST_RISE = 1.5;
/** Rounding sets a floor to the residual. It has been reached when this many epochs leave more than this share. */
const STALL = { epochs: 10, share: 0.98 };

function workOfRow({ rows, columns, kernel }: System): number {
  return rows * (WORK_PER_ENTRY + kernel.relevances.length + columns);
}

export async function solve(system: System, schedule: Schedule, context: MethodContext): Promise<Solution> {
  const { driver, device, devices = [device] } = context;
  const { rows, columns, lanes, batchSize, ledgers } = system;
  const rounds = Math.ceil(rows / (lanes * batchSize));
  const steps = Math.min(rounds, Math.ceil((rows * workOfRow(system)) / WORK_IN_A_STEP));
  const stretches = cutEvenly({ first: 0, size: rounds }, steps);
  const readWeights = weightReader(ledgers, rows, columns);
  let stations: Station[] | undefined;
  try {
    const { weights, residuals } = await driver.run<State>({
      steps: schedule.epochs * steps,
      init: () => startOf(system),
      async step(state, index) {
        stations ??= await openStations(system, device, devices);
        const { first, size } = stretches[index % steps];
        const firstRound = Math.floor(index / steps) * rounds + first;
        const rate = schedule.learningRate / 2 ** state.setbacks[0];
        resetLedgers(ledgers, state.weights, columns);
        for (const squares of await advance(system, stations, { firstRound, rounds: size, rate })) {
          for (let column = 0; column < columns; column++) state.squares[column] += squares[column];
        }
        state.weights.set(readWeights());
        if (first + size === rounds) endEpoch(state, rounds * lanes * batchSize);
        const residual = state.residuals[state.residuals.length - 1];
        return {
          state,
          metrics: { residual },
          converged: first + size === rounds && (residual < schedule.goal || hasStalled(state.residuals)),
        };
      },
    });
    return { weights, residuals: [...residuals.subarray(1)] };
  } finally {
    await Promise.all((stations ?? []).map((station) => station.dispose()));
  }
}

function startOf({ targets, rows, columns }: System): State {
  const squares = new Float64Array(columns);
  for (let index = 0; index < targets.length; index++) squares[index % columns] += targets[index] ** 2;
  return {
    weights: new Float32Array(targets.length),
    earlier: new Float32Array(targets.length),
    trusted: new Float32Array(targets.length),
    squares: new Float64Array(columns),
    residuals: Float64Array.of(worstResidual(squares, rows)),
    trustedCount: Int32Array.of(1),
    setbacks: new Int32Array(1),
  };
}

function worstResidual(squares: Float64Array, rows: number): number {
  return Math.sqrt(Math.max(...squares) / rows);
}

function hasStalled(residuals: Float64Array): boolean {
  const last = residuals.length - 1;
  return last > STALL.epochs && residuals[last] > STALL.share * residuals[last - STALL.epochs];
}

function endEpoch(state: State, rowsSeen: number): void {
  const residual = worstResidual(state.squares, rowsSeen);
  state.squares.fill(0);
  const isSound = residual <= LARGEST_RISE * Math.min(...state.residuals);
  if (isSound && Number.isFinite(dot(state.weights, state.weights))) {
    state.trusted.set(state.earlier);
    state.trustedCount[0] = state.residuals.length;
    state.residuals = Float64Array.of(...state.residuals, residual);
  } else {
    state.weights.set(state.trusted);
    state.residuals = state.residuals.slice(0, state.trustedCount[0]);
    state.setbacks[0]++;
  }
  state.earlier.set(state.weights);
}
