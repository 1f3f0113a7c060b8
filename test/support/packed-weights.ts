/** A reader of packed weights, written from docs/packed-weights.md. It shares no code with the product. */

export function readPacked(file: Buffer) {
  const start = 8 + Number(file.readBigUInt64LE());
  const { __metadata__: metadata, ...entries } = JSON.parse(file.toString('utf8', 8, start));
  const arrays = Object.entries(entries).map(([name, { dtype, data_offsets: offsets }]) => {
    const bytes = new Uint8Array(file.subarray(start + offsets[0], start + offsets[1]));
    return [name, dtype === 'F32' ? new Float32Array(bytes.buffer) : bytes];
  });
  const parsed = ['network', 'features', 'output'].map((key) => [key, JSON.parse(metadata[key])]);
  return { ...metadata, ...Object.fromEntries([...arrays, ...parsed]) };
}

const range = (length) => [...new Array(length).keys()];
const total = (length, term) => range(length).reduce((sum, index) => sum + term(index), 0);
const sign = (sum) => (sum < 0 ? -1 : 1);

/** For numbers, categories and arrays with nothing missing, no rare level and no long tail. */
export function encodeRow({ features }, row) {
  const standard = (value, { centre, scale }) => (value - centre) / scale;
  return features.flatMap(({ name, kind, linear, levels, scalings }) => {
    if (kind === 'number') return standard(row[name], linear);
    if (kind === 'category')
      return levels.map((level) => Number(level === row[name])).slice(Number(levels.length === 2));
    return row[name].flat(2).map((value, index) => standard(value, scalings[index % scalings.length]));
  });
}

/** From planes[channel][down][across] to those of the next layer. */
function convolveAndPool(planes, { units, extent, window }, sum) {
  const [tall, wide] = extent.map((side) => Math.min(side, 2));
  const windowAt = (down, across) =>
    planes.flatMap((plane) =>
      range(window[0]).flatMap((i) =>
        range(window[1]).map((j) => plane[down + i - (window[0] >> 1)]?.[across + j - (window[1] >> 1)] ?? 0),
      ),
    );
  const signAt = (unit, down, across) =>
    down < extent[0] && across < extent[1] ? sign(sum(unit, windowAt(down, across))) : 0;
  return range(units).map((unit) =>
    range(Math.ceil(extent[0] / 2)).map((down) =>
      range(Math.ceil(extent[1] / 2)).map(
        (across) => total(tall, (i) => total(wide, (j) => signAt(unit, 2 * down + i, 2 * across + j))) / (tall * wide),
      ),
    ),
  );
}

/** One network's mean of each target, or probability of each class. */
export function runPacked(file, inputs, index = 0) {
  const { network, output, weights, biases, inputScales = [], headWeights, headBiases } = file;
  const { bitsPerWeight, values, layers, grid } = network;
  const weightAt = (place) => {
    const bit = place * bitsPerWeight;
    return values[
      (weights[(index * weights.length) / network.networks + (bit >> 3)] >> (bit % 8)) % 2 ** bitsPerWeight
    ];
  };
  const sums = layers.map(({ reads }, layer) => {
    const firstWeight = total(layer, (before) => layers[before].units * layers[before].reads);
    const firstBias = total(layer, (before) => layers[before].units);
    return (unit, x) =>
      biases[firstBias + unit] + total(reads, (read) => weightAt(firstWeight + unit * reads + read) * x[read]);
  });

  let planes = range(grid ? grid.arrays * grid.channels : 0).map((plane) => {
    const { height, width, channels } = grid;
    const first = Math.floor(plane / channels) * height * width * channels + (plane % channels);
    return range(height).map((down) =>
      range(width).map((across) => inputs[first + (down * width + across) * channels]),
    );
  });
  for (const [layer, own] of layers.entries()) if (own.window) planes = convolveAndPool(planes, own, sums[layer]);
  const others = inputs.slice(inputs.length - inputScales.length).map((value, input) => value * inputScales[input]);
  let x = [...planes.flat(2), ...others];
  for (const [layer, { units, window }] of layers.entries()) {
    if (window) continue;
    const own = range(units).map((unit) => sums[layer](unit, x));
    x = output.classes && layer === layers.length - 1 ? own : own.map(sign);
  }

  if (output.targets) {
    const head = (target) =>
      headBiases[target] + total(x.length, (unit) => headWeights[target * x.length + unit] * x[unit]);
    return output.targets.map(({ centre, scale }, target) => centre + scale * head(target));
  }
  const powers = x.map((logit) => Math.exp((logit - Math.max(...x)) / output.temperature));
  const sum = total(powers.length, (label) => powers[label]);
  return powers.map(
    (power, label) => ((1 - output.smoothing) * power) / sum + output.smoothing * output.baseRates[label],
  );
}
