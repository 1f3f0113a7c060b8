/** What a fitted autoencoder can say of a row, and the rows that it can draw. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Cell } from '../../../../shared/contracts/columns.ts';
import { tf } from '../../../engine/tensorflow.ts';
import { packRows } from '../../../methods/autoencoders/cells.ts';
import type { Autoencoder } from '../../../methods/autoencoders/contract.ts';
import { weigh } from '../../../methods/autoencoders/importance.ts';
import type { Compile } from '../../../methods/implicit/rounds.ts';
import type { Random } from '../../../numeric/random.ts';
import { drawIndex } from '../../../numeric/sampling.ts';
import { argMax } from '../../../numeric/statistics.ts';
import type { Codec, Decoded, Encoded } from './codec.ts';
import type { Weighted } from './reconstruct.ts';
import type { SavedArrays } from './saved.ts';

export interface Examined extends Weighted, Pick<Encoded, 'unseen'> {
  /** Of the cells that are not missing, in their own units. */
  logDensity: number;
  /** The log density on the decoder's scales once missing cells are filled: the same in any units, and for any gaps. */
  typicality: number;
  code: number[];
  memberships?: number[];
}

export interface Inference {
  /** @param random fills missing cells with a draw. Without it they get typical values, and so never count against a row. */
  examine(row: Cell[], random?: Random): Promise<Examined>;
  draw(count: number, random: Random, component?: number): Promise<Decoded[][]>;
}

const DRAWS_IN_A_CALL = 64;

export function inferenceOf(
  { model, codec, importanceDraws }: { model: Autoencoder; codec: Codec; importanceDraws: number },
  arrays: SavedArrays,
  compile: Compile,
): Inference {
  const { latent, decoder } = model;
  // One row a call, so that not even its last bit depends on its place in a batch. Its draws fill the matrices.
  const weighRow = compile(
    (given: Record<keyof SavedArrays | 'rows', Tensor>) =>
      weigh(model, given, importanceDraws) as Required<ReturnType<typeof weigh>>,
  );
  const generate = compile(({ weights, codes }: Record<'weights' | 'codes', Tensor>) => ({
    outputs: decoder.apply(weights, tf.reshape(codes, [1, -1, latent.codeSize])),
  }));
  const run = ({ cells }: Pick<Encoded, 'cells'>): ReturnType<typeof weighRow> =>
    weighRow({ ...arrays, rows: packRows(codec.layout, [cells]) });
  const outputsAt = (outputs: Float32Array, draw: number): Float32Array => outputs.subarray(draw * codec.outputs);

  function filled({ cells }: Encoded, { outputs, shares }: Weighted, random?: Random): Pick<Encoded, 'cells'> {
    const decoded = codec.decode(outputsAt(outputs, random ? drawIndex(random, shares) : argMax(shares)), random);
    const guess = codec.encode(decoded.map((cell) => (Array.isArray(cell) ? JSON.stringify(cell) : cell))).cells;
    const numbers = cells.numbers.map((cell, place) => cell ?? guess.numbers[place]);
    return { cells: { numbers, levels: cells.levels.map((level, place) => level ?? guess.levels[place]) } };
  }

  return {
    async examine(row, random): Promise<Examined> {
      const encoded = codec.encode(row);
      const weighed = await run(encoded);
      const hasGaps = encoded.cells.numbers.includes(null) || encoded.cells.levels.includes(null);
      const whole = hasGaps ? await run(filled(encoded, weighed, random)) : weighed;
      return {
        ...weighed,
        unseen: encoded.unseen,
        logDensity: weighed.logDensity[0] + encoded.logJacobian,
        typicality: whole.logDensity[0],
        code: Array.from(weighed.code),
        memberships: weighed.memberships && Array.from(weighed.memberships),
      };
    },
    async draw(count, random, component): Promise<Decoded[][]> {
      const rows: Decoded[][] = [];
      while (rows.length < count) {
        const codes = new Float32Array(DRAWS_IN_A_CALL * latent.codeSize);
        for (let start = 0; start < codes.length; start += latent.codeSize)
          codes.set(latent.drawPrior(random, component), start);
        const { outputs } = await generate({ weights: arrays.decoder, codes });
        for (let draw = 0; draw < DRAWS_IN_A_CALL && rows.length < count; draw++)
          rows.push(codec.decode(outputsAt(outputs, draw), random));
      }
      return rows;
    },
  };
}
