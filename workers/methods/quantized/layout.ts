/** The layers of a quantized network, and where each keeps its numbers. */
import type { Levels } from '../../../shared/contracts/methods/quantized.ts';
import { type Grid, sizeOfGrid } from '../../../shared/networks/grid.ts';
import { type Extent, placesOf, pooledExtent, windowOn } from '../../../shared/networks/trunk.ts';
import type { TargetScaling } from '../../networks/target-scaling.ts';
import { sum } from '../../numeric/statistics.ts';

/** A network without its numbers, as JSON. */
export interface QuantizedNetwork {
  levels: Levels;
  width: number;
  /** Reads the first inputs as a grid. The rest join its result, before the hidden layers. */
  trunk?: { grid: Grid; channels: number[]; kernelSize: number };
  hidden: number[];
  head: { task: 'classification'; classes: number } | { task: 'regression'; scalings: TargetScaling[] };
}

/** Quantized weights, [units, reads], and a real bias for each unit. */
export interface QuantizedLayer {
  units: number;
  reads: number;
  /** For a convolution: the grid that it slides over, and the size of a filter. */
  sliding?: { extent: Extent; window: Extent };
}

export interface Layout {
  /** The convolutions, the hidden layers and, for classes, the layer of logits. */
  layers: QuantizedLayer[];
  weightCount: number;
  /** The lengths of the real numbers, which are stored end to end in this order. */
  reals: Record<RealName, number>;
  /** The activations that one row gives rise to. */
  unitCount: number;
}

/**
 * - `inputScales`: a factor for each input outside the grid
 * - `biases`: those of each layer in turn
 * - `headWeights`, [targets, units], and `headBiases`: the linear head of a regression
 * - `outputScales`: each target's noise, or the one temperature of the logits
 */
export type RealName = 'inputScales' | 'biases' | 'headWeights' | 'headBiases' | 'outputScales';

export function layoutOf({ width, trunk, hidden, head }: QuantizedNetwork): Layout {
  const ungridded = width - (trunk ? sizeOfGrid(trunk.grid) : 0);
  const widths = [ungridded + (trunk ? outputsOf(trunk) : 0), ...hidden];
  if (head.task === 'classification') widths.push(head.classes);
  const layers: QuantizedLayer[] = [
    ...(trunk ? convolutionsOf(trunk) : []),
    ...widths.slice(1).map((units, index) => ({ units, reads: widths[index] })),
  ];
  const targets = head.task === 'regression' ? head.scalings.length : 0;
  return {
    layers,
    weightCount: sum(layers.map(weightsIn)),
    reals: {
      inputScales: ungridded,
      biases: sum(layers.map(({ units }) => units)),
      headWeights: targets * widths[widths.length - 1],
      headBiases: targets,
      outputScales: targets || 1,
    },
    unitCount: sum(
      layers.map(({ units, reads, sliding }) => (units + reads) * (sliding ? placesOf(sliding.extent) : 1)),
    ),
  };
}

export function weightsIn({ units, reads }: QuantizedLayer): number {
  return units * reads;
}

type Trunk = NonNullable<QuantizedNetwork['trunk']>;

function convolutionsOf({ grid, channels, kernelSize }: Trunk): QuantizedLayer[] {
  return channels.map((units, stage) => {
    const extent = pooledExtent(grid, stage);
    const window = windowOn(extent, kernelSize);
    const reads = (channels[stage - 1] ?? grid.arrays * grid.channels) * placesOf(window);
    return { units, reads, sliding: { extent, window } };
  });
}

function outputsOf({ grid, channels }: Trunk): number {
  return channels[channels.length - 1] * placesOf(pooledExtent(grid, channels.length));
}

/** Cuts the stored real numbers into their parts, by `take`. */
export function realParts<Part>(
  { reals }: Layout,
  take: (start: number, length: number) => Part,
): Record<RealName, Part> {
  let end = 0;
  const parts = Object.entries(reals).map(([name, length]) => {
    end += length;
    return [name, take(end - length, length)];
  });
  return Object.fromEntries(parts);
}
