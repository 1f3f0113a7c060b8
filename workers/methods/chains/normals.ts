import type { Random } from '../../numeric/random.ts';
import { fillNormals } from '../../numeric/ziggurat.ts';

/** The places at which an update's normals can start, for each update. */
const PLACES_FOR_AN_UPDATE = 50;

/**
 * A function that gives `length` standard normals for each of some updates. Fresh ones would cost more than the update,
 * so all read one pool, each from a place of its own: no weight meets a number twice. Each also has a random sign,
 * without which overlapping windows would push a sum of weights the same way again and again.
 */
export function normalWindows(length: number, updates: number, random: Random): () => Float32Array {
  const places = random.permutation(PLACES_FOR_AN_UPDATE * updates);
  const pool = fillNormals(new Float32Array(length + places.length), random);
  const signed = [pool, pool.map((normal) => -normal)];
  let used = 0;
  return () => {
    const start = places[used++];
    return signed[random.integer(2)].subarray(start, start + length);
  };
}
