import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { logGamma, logGammaRatio } from '../../../workers/engine/functions.ts';
import { detach, valueAndGradients } from '../../../workers/engine/gradients.ts';
import { openDevice } from '../../../workers/engine/open-device.ts';
import { tf } from '../../../workers/engine/tensorflow.ts';
import { trace } from '../../../workers/engine/tracer.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { expectClose, runOnce } from './support.ts';

describe.each(['cpu', 'reference'] as const)('on %s', async (name) => {
  const device = await openDevice(name);
  const compile = (fn) => device.compile(({ x }) => ({ y: fn(x) }), { x: [3] });
  const evaluate = async (fn, x) =>
    (await runOnce(device, (inputs) => ({ y: fn(inputs.x) }), { x: [x.length] }, { x: Float32Array.from(x) })).y;

  it('names an operation that cannot be compiled', async () => {
    await expect(compile(tf.atan)).rejects.toThrow(/Cannot compile the operation Atan\. Build it from these: Abs/);
  });

  it("refuses to read a tensor's value", async () => {
    await expect(compile((x) => tf.mul(x, x.dataSync()[0]))).rejects.toThrow(/reads a tensor's value/);
  });

  it('names an input that is missing', async () => {
    const program = await compile(tf.square);
    await expect(program.run({})).rejects.toThrow('needs the input "x"');
    await program.dispose();
  });

  it('keeps no tensor after a run, or after a failure inside a gradient', async () => {
    const before = tf.engine().state.numTensors;
    await evaluate((x) => valueAndGradients(tf.tanh, [x]).gradients[0], [1, 2]);
    await expect(compile((x) => valueAndGradients((at) => tf.atan(tf.square(at)), [x]).value)).rejects.toThrow();
    expect(tf.engine().state.numTensors).toBe(before);
  });

  it('returns an input as a copy', async () => {
    const x = Float32Array.of(1, 2);
    const { y } = await runOnce(device, (inputs) => ({ y: inputs.x }), { x: [2] }, { x });
    y.fill(0);
    expect([...x]).toEqual([1, 2]);
  });

  it('treats a detached value as a constant', async () => {
    const gradient = (x) => valueAndGradients((at) => tf.mul(at, detach(at)), [x]).gradients[0];
    expect([...(await evaluate(gradient, [2, -3]))]).toEqual([2, -3]);
  });

  it('gives known values of log Γ, and of its differences far from zero', async () => {
    expectClose(await evaluate(logGamma, [0.5, 1, 2, 6]), [Math.log(Math.PI) / 2, 0, 0, Math.log(120)], 1e-6);
    const twoMore = await evaluate((x) => logGammaRatio(x, tf.scalar(2)), [1e6]);
    expectClose(twoMore, [Math.log(1e6 * (1e6 + 1))], 1e-6);
  });
});

it('works on the pieces of a large concatenation, and joins them only at the end', async () => {
  const shapes = { a: [2, 30_000], b: [2, 5], state: [2, 30_005], rate: [2, 1] };
  const twoUpdates = ({ a, b, state, rate }) => {
    const update = (weights) => {
      const [left, right] = tf.split(weights, [30_000, 5], 1);
      return tf.sub(weights, tf.mul(tf.concat([tf.mul(left, a), tf.mul(right, b)], 1), rate));
    };
    return { state: update(update(state)) };
  };
  const operators = trace(twoUpdates, shapes).nodes.map(({ operator }) => operator);
  expect(operators.filter((operator) => ['Slice', 'Concat'].includes(operator))).toEqual(['Slice', 'Slice', 'Concat']);
  const random = new Random('pieces');
  const values = Object.fromEntries(Object.entries(shapes).map(([name, [a, b]]) => [name, random.normals(a * b)]));
  const [compiled, eager] = await Promise.all(
    ['cpu', 'reference'].map(async (name) => runOnce(await openDevice(name), twoUpdates, shapes, values)),
  );
  expectClose(compiled.state, eager.state, 1e-6);
});

it('leaves out dead, repeated and neutral work', () => {
  const { nodes } = trace(
    ({ x }) => {
      tf.sin(x);
      return { y: tf.add(tf.mul(tf.exp(x), tf.onesLike(x)), tf.add(tf.exp(x), 0)) };
    },
    { x: [4] },
  );
  expect(nodes.map(({ operator }) => operator)).toEqual(['Input', 'Exp', 'Add']);
});

describe('a fresh process', () => {
  const script = `
    import Module from 'node:module';
    const load = Module._load;
    Module._load = (name, ...rest) => {
      if (name === process.argv[1]) throw new Error('not installed');
      return load(name, ...rest);
    };
    const { openDevice } = await import('./workers/engine/open-device.ts');
    const { valueAndGradients } = await import('./workers/engine/gradients.ts');
    const { silu } = await import('./workers/engine/functions.ts');
    const device = await openDevice(process.argv[2]);
    const program = await device.compile(({ x }) => ({ y: valueAndGradients(silu, [x]).gradients[0] }), { x: [1] });
    console.log(device.name, device.runtime, (await program.run({ x: Float32Array.of(0) })).y[0]);`;

  const start = (...settings) =>
    spawnSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script, ...settings], {
      encoding: 'utf8',
    });

  it('refuses a GPU that it cannot use, and does not fall back', () => {
    const { stdout, stderr } = start('onnxruntime-node', 'cuda');
    expect(stdout).toBe('');
    expect(stderr).toMatch(/The device "cuda" cannot be used.*CREDENCE_DEVICE=cpu.*not installed/);
  });

  it.each([
    ['onnxruntime-node', 'auto', 'cpu wasm 0.5\n'],
    ['onnxruntime-node', 'reference', 'reference eager 0.5\n'],
    ['nothing', 'auto', expect.stringMatching(/^cpu (native|wasm) 0.5\n$/)],
  ])('with %s missing opens the device %s, says what runs it, and prints no banner', (missing, device, output) => {
    const { stdout, stderr } = start(missing, device);
    expect({ stdout, stderr }).toEqual({ stdout: output, stderr: '' });
  });
});
