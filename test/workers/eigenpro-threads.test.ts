// Threads cannot load TypeScript, so these run the built code.
import { describe, expect, it } from 'vitest';
import { openDevice } from '../../dist/workers/engine/open-device.js';
import { conditionPaths } from '../../dist/workers/methods/eigenpro/process.js';
import { openRemoteStation } from '../../dist/workers/methods/eigenpro/remote-station.js';
import { contextOf, KERNEL, knownProcess, largestGap, OPTIONS } from './methods/eigenpro/problem.ts';

const cpu = await openDevice('cpu');
const { sample } = knownProcess(300, 1);

function solved(options, cores, settings = {}) {
  const context = { ...contextOf(cpu, settings), devices: new Array(cores).fill(cpu) };
  return conditionPaths(sample, KERNEL, { ...OPTIONS, batchSize: 30, ...options }, context);
}

/** Those that are started from now on, and have not yet ended. */
function watchThreads() {
  const seen = { started: 0, alive: 0 };
  process.on('worker', (worker) => {
    seen.started++;
    seen.alive++;
    worker.once('exit', () => seen.alive--);
  });
  return seen;
}

describe('async-eigenpro on real threads', () => {
  it('reaches without locks the weights that one core does, and ends its threads', async () => {
    const options = { epochs: 150, tolerance: 1e-3 };
    const threads = watchThreads();
    const raced = await solved(options, 2);
    expect(threads).toEqual({ started: 2, alive: 0 });
    expect(raced.report).toMatchObject({ threads: 2, converged: true });
    expect(largestGap(raced.arrays.weights, (await solved(options, 1)).arrays.weights)).toBeLessThan(0.05);
  });

  it('ends its threads when paused, and under sync goes on to the same bits on other cores', async () => {
    const options = { mode: 'sync', epochs: 4 };
    const threads = watchThreads();
    let resumeFrom: unknown;
    function pause({ stage, step, checkpoint }) {
      if (stage !== 'solve' || step < 2) return;
      resumeFrom = structuredClone(checkpoint());
      throw new Error('paused');
    }
    await expect(solved(options, 2, { onStep: pause })).rejects.toThrow('paused');
    expect(threads).toEqual({ started: 2, alive: 0 });
    expect(await solved(options, 1, { resumeFrom })).toEqual(await solved({ ...options, threads: 2 }, 1));
  });

  it.each([
    ['throw new Error("no device")', 'no device'],
    ['process.exit(3)', 'ended early, with code 3'],
  ])('tells of a thread that runs %s, and does not hang', async (source, message) => {
    const station = openRemoteStation({}, new URL(`data:text/javascript,${encodeURIComponent(source)}`));
    await expect(station.race({})).rejects.toThrow(message);
    await station.dispose();
  });
});
