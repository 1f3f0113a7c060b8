/** What one core, or one GPU, does for the lanes that it serves. */
import type { Device, Program } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import { Random } from '../../numeric/random.ts';
import { gatherRows } from '../../particles/rows.ts';
import { compileProduct, pointWidth } from './kernel-product.ts';
import { type Update, weightReader, write } from './ledger.ts';
import type { Shard, System } from './system.ts';

/** Work for some lanes. In a round, every lane of the system takes one batch. */
export interface Order {
  lanes: number[];
  firstRound: number;
  rounds: number;
  /** A factor on every step size. */
  rate: number;
}

export interface Proposal extends Update {
  lane: number;
  /** [columns]: the sum of the batch's squared residuals. */
  squares: Float64Array;
}

export interface Station {
  /** Each lane's update for the first round, all from one reading of the weights. It writes nothing. */
  propose(order: Order): Promise<Proposal[]>;
  /** Claims batches and writes their updates, heedless of other stations, until the rounds have none left. */
  race(order: Order): Promise<Float64Array[]>;
  dispose(): Promise<void>;
}

export async function openStation(system: System, device: Device): Promise<Station> {
  const { rows, columns, batchSize, rank, ledgers, shards } = system;
  const width = pointWidth(system.kernel);
  const product = await compileProduct(device, system.kernel, { queries: batchSize, rows, columns });
  const corrector = rank > 0 ? await compileCorrector(system, device) : undefined;
  const readWeights = weightReader(ledgers, rows, columns);
  const batchesOf = shards.map((shard) => batchSequence(system, shard));
  const queries = new Float32Array(batchSize * width);
  const features = new Float32Array(batchSize * rank);

  async function updateOf(lane: number, number: number, weights: Float32Array, rate: number): Promise<Proposal> {
    const { basis } = shards[lane % shards.length];
    const batch = batchesOf[lane % shards.length](number);
    const fitted = await product.multiply(gatherRows(system.points, width, batch, queries), system.points, weights);
    const { descent, squares } = descend(system, batch, fitted, weights, rate);
    gatherRows(system.features, rank, batch, features);
    const { correction = new Float32Array(0) } = (await corrector?.run({ basis, features, descent })) ?? {};
    return { lane, rows: batch, descent, correction, squares };
  }

  return {
    async propose({ lanes, firstRound, rate }): Promise<Proposal[]> {
      const weights = readWeights();
      const proposals: Proposal[] = [];
      for (const lane of lanes) {
        const number = shards.length > 1 ? firstRound : firstRound * system.lanes + lane;
        proposals.push(await updateOf(lane, number, weights, rate));
      }
      return proposals;
    },
    async race({ lanes, firstRound, rounds, rate }): Promise<Float64Array[]> {
      const squares: Float64Array[] = [];
      for (let turn = 0; ; turn++) {
        const ticket = Atomics.add(system.tickets, 0, 1);
        if (ticket >= rounds * system.lanes) return squares;
        const lane = lanes[turn % lanes.length];
        const ownRound = firstRound + Math.floor(turn / lanes.length);
        const number = shards.length > 1 ? ownRound : firstRound * system.lanes + ticket;
        const update = await updateOf(lane, number, readWeights(), rate);
        write(ledgers[lane], update);
        squares.push(update.squares);
      }
    },
    async dispose(): Promise<void> {
      await product.dispose();
      await corrector?.dispose();
    },
  };
}

/** -h R, with the residual R = K[batch, :] α + ridge α[batch] - B[batch]. */
function descend(
  { columns, ridge, targets, stepSizes }: System,
  batch: Int32Array,
  fitted: Float32Array,
  weights: Float32Array,
  rate: number,
): Pick<Proposal, 'descent' | 'squares'> {
  const descent = new Float32Array(fitted.length);
  const squares = new Float64Array(columns);
  for (let index = 0; index < batch.length; index++) {
    const start = batch[index] * columns;
    const stepSize = rate * stepSizes[batch[index]];
    for (let column = 0; column < columns; column++) {
      const residual = fitted[index * columns + column] + ridge * weights[start + column] - targets[start + column];
      descent[index * columns + column] = -stepSize * residual;
      squares[column] += residual * residual;
    }
  }
  return { descent, squares };
}

/** E D Eᵀ A[subset, batch] h R, which takes most of a step back along the top eigenvectors. */
function compileCorrector({ subsetRows, rank, batchSize, columns }: System, device: Device): Promise<Program> {
  return device.compile(
    ({ basis, features, descent }) => ({
      correction: tf.matMul(basis, tf.neg(tf.matMul(features, descent, true))),
    }),
    { basis: [subsetRows, rank], features: [batchSize, rank], descent: [batchSize, columns] },
  );
}

/** From the number of a batch to its rows. Each pass over the shard has an order of its own. */
function batchSequence({ batchSize, seed }: System, { first, size }: Shard): (number: number) => Int32Array {
  const batchesInPass = Math.ceil(size / batchSize);
  let current: { pass: number; order: Int32Array } | undefined;
  return (number) => {
    const pass = Math.floor(number / batchesInPass);
    if (current?.pass !== pass) current = { pass, order: new Random(seed, first, pass).permutation(size) };
    const { order } = current;
    const start = (number % batchesInPass) * batchSize;
    return new Int32Array(batchSize).map((_, index) => first + order[(start + index) % size]);
  };
}
