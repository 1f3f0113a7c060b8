/**
 * One network that trains on every row. Beside it train a few scouts, which each leave out a fold: they tell it when to
 * stop, and how far its fit to its own rows flatters it.
 */
import { clamp } from '../../numeric/statistics.ts';
import { Batches } from '../../particles/batches.ts';
import { chooseBlockSize } from '../../particles/blocks.ts';
import { rowsOfFold } from '../../particles/folds.ts';
import type { Trial } from '../../particles/held-out.ts';
import { Placement } from '../../particles/placement.ts';
import type { Driver } from '../contract.ts';
import type { Trained } from '../particles/early-stopping.ts';
import { trainMembers } from '../particles/members.ts';
import { type SetUp, trialsOf } from '../particles/set-up.ts';

export const SCOUT_FOLDS = 5;
/** Scouts are added until they leave out about this many rows in all. */
const HELD_OUT_ROWS = 300;
const MOST_SCOUTS = 4;

export interface Scouted extends Trained {
  scouts: Trial[];
}

/** @param prepared for as many particles as `SCOUT_FOLDS`, each with its own fold */
export async function trainScouted(prepared: SetUp, driver: Driver): Promise<Scouted> {
  const { model, examples, folds, device } = prepared;
  const { rows } = examples;
  const scouts = clamp(Math.round((HELD_OUT_ROWS * folds.count) / rows), 1, Math.min(MOST_SCOUTS, folds.count));
  const ranges = Array.from({ length: scouts }, (_, fold) => ({
    first: folds.starts[fold + 1],
    length: rows - rowsOfFold(folds, fold).length,
  }));
  const count = scouts + 1;
  const batchSize = prepared.batches.size;
  const placement = new Placement({
    count,
    devices: [device],
    blockSize: chooseBlockSize(model.architecture, batchSize, count),
  });
  const batches = new Batches(
    examples,
    folds.order,
    [...ranges, { first: 0, length: rows }],
    batchSize,
    driver.random('batches'),
  );
  const team = { ...prepared, placement, batches, folds: { ...folds, count: scouts }, particlesPerFold: 1 };
  const { weights, spread } = await trainMembers(team, driver);
  return { weights: placement.part(weights, { first: scouts, size: 1 }), spread, scouts: trialsOf(team, weights) };
}
