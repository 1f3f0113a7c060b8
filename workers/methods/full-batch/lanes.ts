/** Lets chains share the calls of a program, as a call costs more than a small model's arithmetic. */
import type { Program } from '../../engine/device.ts';

type Outputs = Record<string, Float32Array>;

interface Request {
  position: Float64Array;
  resolve(outputs: Outputs): void;
  reject(error: unknown): void;
}

/**
 * Gathers the positions that are asked for in one turn of the event loop. The chains of a call all go on in the turn
 * that answers it, and in the same order, so which of them share a call never depends on a clock.
 * @param program from `positions`, [lanes, dimension], to outputs that each have a row for a lane
 */
export function inLanes(program: Program, lanes: number): (position: Float64Array) => Promise<Outputs> {
  const waiting: Request[] = [];

  async function call(requests: Request[]): Promise<Outputs[]> {
    const dimension = requests[0].position.length;
    const positions = new Float32Array(lanes * dimension);
    for (const [lane, { position }] of requests.entries()) positions.set(position, lane * dimension);
    const outputs = Object.entries(await program.run({ positions }));
    const part = (values: Float32Array, lane: number): Float32Array =>
      values.subarray((lane * values.length) / lanes, ((lane + 1) * values.length) / lanes);
    return requests.map((_, lane) => Object.fromEntries(outputs.map(([name, values]) => [name, part(values, lane)])));
  }

  async function flush(): Promise<void> {
    const requests = waiting.splice(0);
    try {
      const answers: Outputs[] = [];
      while (answers.length < requests.length)
        answers.push(...(await call(requests.slice(answers.length, answers.length + lanes))));
      for (const [index, { resolve }] of requests.entries()) resolve(answers[index]);
    } catch (error) {
      for (const { reject } of requests) reject(error);
    }
  }

  return (position) =>
    new Promise((resolve, reject) => {
      if (waiting.push({ position, resolve, reject }) === 1) setImmediate(flush);
    });
}
