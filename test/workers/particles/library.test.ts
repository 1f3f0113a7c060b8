// Through the built package, as a user imports it: a thread cannot start from TypeScript.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { openDevices, Placement, tf, wait } from 'credence/particles';
import { describe, expect, it } from 'vitest';

const [cpu] = await openDevices('cpu');
const numbered = (count: number) => Float32Array.from({ length: count }, (_, index) => index);
const place = (settings = {}) => new Placement({ count: 6, devices: [cpu], blockSize: 2, ...settings });

it('handles the messages of a particle in order, and gets a copy of what they left', async () => {
  const particles = place().create({ x: numbered(12) });
  const slowly = particles.launch(async ({ first, state }) => {
    await setImmediate();
    state.x.set(state.x.map((x) => 10 * x));
    return first;
  });
  particles.send(3, ({ state }) => state.x.set([state.x[0] + 1]));
  const { x } = await wait(particles.get(3));
  expect([...x]).toEqual([61, 70]);
  x.fill(0);
  expect(await wait(slowly)).toEqual([0, 2, 4]);
  expect([...particles.state.x.subarray(4)]).toEqual([40, 50, 61, 70, 80, 90, 100, 110]);
});

it('lets every particle gather all the others as they were, in an active set of one', async () => {
  const particles = place({ blockSize: 1, activeSet: 1 }).create({ x: numbered(6) });
  await wait(
    particles.launch(async ({ state }) => {
      const all = await wait([0, 1, 2, 3, 4, 5].map((id) => particles.get(id)));
      state.x[0] = all.reduce((total, { x }) => total + x[0], 0) - state.x[0];
    }),
  );
  expect([...particles.state.x]).toEqual([15, 14, 13, 12, 11, 10]);
});

it.each([
  { activeSet: 2, devices: [cpu], most: 2 },
  { activeSet: 5, devices: [cpu], most: 4 },
  { activeSet: 2, devices: [cpu, cpu, cpu], most: 6 },
])('has $most particles active with $activeSet for each device', async ({ most, ...settings }) => {
  let [active, peak] = [0, 0];
  const particles = place({ count: 20, ...settings }).create({});
  await wait(
    particles.launch(async ({ size }) => {
      active += size;
      peak = Math.max(peak, active);
      await setImmediate();
      active -= size;
    }),
  );
  expect(peak).toBe(most);
});

it('throws the error of a message once the others are over, and goes on working', async () => {
  const particles = place().create({ x: numbered(6) });
  const futures = particles.launch(async ({ first, state }) => {
    if (first === 0) throw new Error('the first block');
    await setImmediate();
    state.x.fill(-1);
  });
  await expect(wait(futures)).rejects.toThrow('the first block');
  expect([...particles.state.x]).toEqual([0, 1, -1, -1, -1, -1]);
  expect(await wait(particles.send(0, ({ size }) => size))).toBe(1);
});

describe('on threads', () => {
  it('runs a program on the rows of each block, and writes back those that are state', async () => {
    const placement = place({ count: 5, devices: await openDevices('cpu', 2) });
    const scale = placement.compile(
      ({ x, factor }) => ({ x: tf.mul(x, factor), total: tf.sum(x) }),
      (size) => ({ x: [size], factor: [] }),
    );
    const particles = placement.create({ x: numbered(5) });
    const outputs = await wait(particles.launch((block) => block.update(scale, { factor: Float32Array.of(3) })));
    expect(outputs.map(({ total }) => total[0])).toEqual([1, 5, 4]);
    expect([...particles.state.x]).toEqual([0, 3, 6, 9, 12]);

    await expect(wait(particles.send(2, (block) => block.run(scale)))).rejects.toThrow('needs the input "factor"');
    const misshapen = particles.send(2, (block) => block.run(scale, { factor: numbered(2) }));
    await expect(wait(misshapen)).rejects.toThrow(/size\(1\) does not match data length\(2\)/);
    await placement.dispose();
  });

  it("runs the manual's example, whose process then ends by itself", () => {
    const [, example] = /```js\n(.*?)```/s.exec(readFileSync('docs/particles.md', 'utf8'));
    const printed = execFileSync(process.execPath, ['--input-type=module', '-e', example], {
      encoding: 'utf8',
      env: {},
    });
    expect(Number(printed)).toBeCloseTo(5, 5);
  });
});

it('names what was misused', async () => {
  expect(() => place({ count: 0 })).toThrow('count is 0');
  expect(() => place({ devices: [] })).toThrow('devices.length is 0');
  expect(() => place({ activeSet: 1 })).toThrow('cannot hold a block of 2');
  expect(() => place().create({ x: numbered(7) })).toThrow('"x" must be a typed array with a row for each of 6');
  const placement = place();
  const particles = placement.create({ x: numbered(6) });
  expect(() => particles.get(6)).toThrow('no particle 6');
  await expect(wait(Promise.resolve())).rejects.toThrow('a future');
  const summing = placement.compile(
    ({ x }) => ({ x: tf.sum(x) }),
    (size) => ({ x: [size] }),
  );
  await expect(wait(particles.launch((block) => block.update(summing)))).rejects.toThrow('1 values for "x"');
  await placement.dispose();
});
