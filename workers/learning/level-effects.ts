import type { Cell } from '../../shared/contracts/columns.ts';
import type { CategoryEncoding } from '../features/categories.ts';
import { fitEffects, responsesOf } from '../features/effects.ts';
import type { Encoding, Span } from '../features/encoder.ts';
import type { Problem } from '../methods/contract.ts';
import { assignFolds } from '../numeric/folds.ts';
import type { Random } from '../numeric/random.ts';
import { holdOut } from './splits.ts';

const FOLDS = 10;

interface Tracked {
  feature: number;
  encoding: CategoryEncoding;
  ranks: Map<Cell, number>;
  levelOf: Int32Array;
}

/** Notes each row's level in the categories that have effects, which can be learnt only once all rows are read. */
export class LevelEffects {
  readonly #tracked: Tracked[];
  #rows = 0;

  constructor(encodings: Encoding[], rows: number) {
    this.#tracked = encodings.flatMap((encoding, feature) => {
      if (encoding.kind !== 'category' || encoding.effects.length === 0) return [];
      const ranks = new Map(encoding.levels.map((level, rank) => [level, rank]));
      return [{ feature, encoding, ranks, levelOf: new Int32Array(rows) }];
    });
  }

  /** @param batch rows with one cell for each feature */
  add(batch: Cell[][]): void {
    for (const { feature, ranks, levelOf } of this.#tracked) {
      for (const [index, row] of batch.entries()) levelOf[this.#rows + index] = ranks.get(row[feature]) ?? -1;
    }
    this.#rows += batch.length;
  }

  /** Writes the effects into the encodings, and into the problem's inputs. */
  learn(problem: Problem, spans: Span[], times: Float64Array | undefined, random: Random): void {
    if (this.#tracked.length === 0) return;
    const { rows, width, values } = problem.inputs;
    const foldOf = assignFolds(rows, FOLDS, random, { groups: problem.groups });
    if (times) for (const row of holdOut(problem, times, random).heldOut) foldOf[row] = -1;
    for (const [index, response] of responsesOf(problem.outcome).entries()) {
      for (const { feature, encoding, levelOf } of this.#tracked) {
        const { ofLevel, ofRow } = fitEffects(response, {
          levels: encoding.levels.length,
          levelOf,
          foldOf,
          folds: FOLDS,
        });
        encoding.effects[index] = ofLevel;
        for (let row = 0; row < rows; row++) values[row * width + spans[feature].start + index] = ofRow[row];
      }
    }
  }
}
