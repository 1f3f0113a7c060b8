import { type Recording, Tape } from './tape.ts';

const MOST_TAPES = 8;
/** Of all the tapes that are kept beside the latest. */
const MOST_KEPT_OPERATIONS = 10_000_000;
const UNIT_WEIGHT = Float64Array.of(1);

/** A traced function. It is traced again only at inputs where none of its recent tapes holds. */
export class Replay {
  private readonly record: (inputs: Float64Array) => Recording;
  /** The latest to be used comes first. */
  private readonly tapes: Tape[] = [];

  constructor(record: (inputs: Float64Array) => Recording) {
    this.record = record;
  }

  /** A tape that has just run forward at the inputs. */
  at(inputs: Float64Array): Tape {
    const { tapes } = this;
    for (let index = 0; index < tapes.length; index++) {
      if (!tapes[index].forward(inputs)) continue;
      if (index > 0) tapes.unshift(...tapes.splice(index, 1));
      return tapes[0];
    }
    const tape = new Tape(this.record(inputs));
    tape.forward(inputs);
    tapes.length = Math.min(tapes.length, MOST_TAPES - 1);
    while (tapes.reduce((total, { operations }) => total + operations, 0) > MOST_KEPT_OPERATIONS) tapes.pop();
    tapes.unshift(tape);
    return tape;
  }

  /** The only output, as `Density` gives it. */
  readonly logDensity = (inputs: Float64Array, gradient?: Float64Array): number => {
    const tape = areFinite(inputs) ? this.at(inputs) : undefined;
    if (!tape?.passesChecks() || !Number.isFinite(tape.output(0))) {
      gradient?.fill(0);
      return -Infinity;
    }
    if (gradient) tape.backward(UNIT_WEIGHT, gradient);
    return tape.output(0);
  };
}

function areFinite(inputs: Float64Array): boolean {
  for (let index = 0; index < inputs.length; index++) if (!Number.isFinite(inputs[index])) return false;
  return true;
}
