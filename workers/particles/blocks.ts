import type { Architecture } from '../networks/architecture.ts';

/** Consecutive particles that are computed in one call, along a leading axis. */
export interface Block {
  /** The id of its first particle. */
  readonly first: number;
  readonly size: number;
}

/** Cuts `whole` into `count` runs, whose sizes differ by at most one. */
export function cutEvenly(whole: Block, count: number): Block[] {
  const start = (index: number): number => whole.first + Math.ceil((index * whole.size) / count);
  return Array.from({ length: count }, (_, index) => ({ first: start(index), size: start(index + 1) - start(index) }));
}

/** In float32 values: about a core's share of the cache. */
const CACHE_VALUES = 2 ** 20;
/** An update keeps about this many arrays of each size alive at once. */
const LIVE_COPIES = 5;

/** The most particles whose update stays in the cache. Fewer would pay each node's fixed cost more often. */
function cacheSizedBlock({ weightCount, unitCount }: Architecture, batchSize: number): number {
  return Math.max(1, Math.floor(CACHE_VALUES / (LIVE_COPIES * (weightCount + unitCount * batchSize))));
}

/**
 * A size that fits the cache, and makes a number of blocks that several devices can share evenly. It must not depend on
 * the devices at hand: a block of another size may round differently.
 */
export function chooseBlockSize(architecture: Architecture, batchSize: number, particles: number): number {
  const caches = particles / cacheSizedBlock(architecture, batchSize);
  if (caches <= 0.5) return particles;
  return Math.ceil(particles / (caches <= 2 ? 2 : 4 * Math.ceil(caches / 4)));
}
