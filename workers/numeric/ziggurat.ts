/** Marsaglia and Tsang, "The Ziggurat Method for Generating Random Variables". */
import type { Random } from './random.ts';

/** Strips of equal area cover the bell. The lowest takes in the tail, which starts at `TAIL`. */
const STRIPS = 256;
const TAIL = 3.6541528853610088;
const AREA = 0.004928673233974655;

const bell = (x: number): number => Math.exp(-0.5 * x * x);

/** The right edge of each strip, from the lowest up, and then 0. */
const EDGES = new Float64Array(STRIPS + 1);
EDGES.set([AREA / bell(TAIL), TAIL]);
for (let strip = 2; strip < STRIPS; strip++) {
  EDGES[strip] = Math.sqrt(-2 * Math.log(AREA / EDGES[strip - 1] + bell(EDGES[strip - 1])));
}

/** Fills `into` with standard normals, several times as fast as `Random.normals`. */
export function fillNormals(into: Float32Array, random: Random): Float32Array {
  for (let index = 0; index < into.length; ) {
    // The strip and the place in it come from separate bits.
    const bits = random.uint32() | 0;
    const strip = bits & (STRIPS - 1);
    const x = ((bits >> 8) + 0.5) * 2 ** -23 * EDGES[strip];
    if (Math.abs(x) < EDGES[strip + 1]) into[index++] = x;
    else if (strip === 0) into[index++] = Math.sign(x) * drawTail(random);
    else if (isUnderBell(x, strip, random)) into[index++] = x;
  }
  return into;
}

function isUnderBell(x: number, strip: number, random: Random): boolean {
  const [floor, ceiling] = [bell(EDGES[strip]), bell(EDGES[strip + 1])];
  return floor + random.uniform() * (ceiling - floor) < bell(x);
}

function drawTail(random: Random): number {
  for (;;) {
    const excess = -Math.log(random.uniform()) / TAIL;
    if (-2 * Math.log(random.uniform()) > excess * excess) return TAIL + excess;
  }
}
