// Threads cannot load TypeScript, so these run the built code.
import { describe, expect, it, onTestFinished } from 'vitest';
import { createDriver } from '../../dist/workers/jobs/driver.js';
import { nuts } from '../../dist/workers/methods/nuts/nuts.js';
import { stanTarget } from '../../dist/workers/methods/sampling/target.js';
import { compileModel } from '../../dist/workers/stan/model.js';

const PROGRAM = 'parameters { real x; real<lower=0> y; } model { x ~ normal(3, 2); y ~ lognormal(x, 0.5); }';
const OPTIONS = { chains: 3, warmup: 100, draws: 40, thin: 1, targetAcceptance: 0.8, maxDepth: 10, metric: 'auto' };

/** @param operations what the density claims to cost, which decides whether threads are worth starting */
function sampled(cores, { operations = 1e6, program = PROGRAM, onStep = undefined } = {}) {
  const source = { program, data: {}, seed: 1 };
  const target = { ...stanTarget(source, compileModel(source)), operations };
  return nuts(target, OPTIONS, { driver: createDriver({ seed: 1, onStep }), devices: new Array(cores) });
}

function threadsFromNow() {
  const threads = [];
  const note = (worker) => threads.push(worker);
  process.on('worker', note);
  onTestFinished(() => void process.off('worker', note));
  return { started: () => threads.length, alive: () => threads.filter(({ threadId }) => threadId >= 0).length };
}

describe('chains on threads', () => {
  it('give the draws that one core does, and end their threads', async () => {
    const threads = threadsFromNow();
    expect(await sampled(2)).toEqual(await sampled(1));
    expect([threads.started(), threads.alive()]).toEqual([2, 0]);
  });

  it('start no thread for little work', async () => {
    const threads = threadsFromNow();
    await sampled(2, { operations: 100 });
    expect(threads.started()).toBe(0);
  });

  it("pass on a fault of the program's with its place, and end their threads", async () => {
    const threads = threadsFromNow();
    const program = 'parameters { vector[1] x; } model {\n x ~ normal(50, 1);\n if (x[1] > 10) x[2] ~ normal(0, 1); }';
    const here = await sampled(1, { program }).catch((error) => error.toProblem());
    expect(here).toMatchObject({ line: 3 });
    expect(await sampled(2, { program }).catch((error) => error.toProblem())).toEqual(here);
    expect(threads.alive()).toBe(0);
  });
});
