import type { Cell } from '../../shared/contracts/columns.ts';
import type { Inputs } from '../methods/contract.ts';
import { type ArrayEncoding, arrayCoder, type PixelEncoding, pixelCoder } from './arrays.ts';
import { type CategoryEncoding, categoryCoder } from './categories.ts';
import type { Coder, Standing } from './coder.ts';
import { type DateEncoding, dateCoder } from './dates.ts';
import { type NumberEncoding, numberCoder } from './numbers.ts';

/** How one column becomes inputs. It is JSON, learnt from the training rows and kept in the model. */
export type Encoding = NumberEncoding | CategoryEncoding | DateEncoding | ArrayEncoding | PixelEncoding;

/** The inputs that one feature fills. */
export interface Span {
  start: number;
  end: number;
}

/** A cell of a kind that no training row had. */
export interface Surprise {
  row: number;
  feature: number;
  standing: Exclude<Standing, 'familiar'>;
}

export class Encoder {
  readonly width: number = 0;
  readonly spans: Span[] = [];
  /** [width]: 1 for a measurement, 0 for an indicator. */
  readonly continuous: Uint8Array;
  readonly #coders: Coder[];

  constructor(encodings: Encoding[]) {
    this.#coders = encodings.map(createCoder);
    for (const { continuous } of this.#coders) {
      this.spans.push({ start: this.width, end: this.width + continuous.length });
      this.width += continuous.length;
    }
    this.continuous = Uint8Array.from(this.#coders.flatMap(({ continuous }) => continuous.map(Number)));
  }

  /** @param rows each begins with one cell for each feature */
  encode(rows: Cell[][]): { inputs: Inputs; surprises: Surprise[] } {
    const { width, spans } = this;
    const values = new Float32Array(rows.length * width);
    const surprises: Surprise[] = [];
    for (let row = 0; row < rows.length; row++) {
      for (let feature = 0; feature < spans.length; feature++) {
        const standing = this.#coders[feature].write(rows[row][feature], values, row * width + spans[feature].start);
        if (standing !== 'familiar') surprises.push({ row, feature, standing });
      }
    }
    return { inputs: { rows: rows.length, width, values }, surprises };
  }
}

function createCoder(encoding: Encoding): Coder {
  if (encoding.kind === 'number') return numberCoder(encoding);
  if (encoding.kind === 'array') return arrayCoder(encoding);
  if (encoding.kind === 'pixel') return pixelCoder(encoding);
  return encoding.kind === 'date' ? dateCoder(encoding) : categoryCoder(encoding);
}
