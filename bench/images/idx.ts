import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

export interface Images {
  /** [height, width] */
  shape: number[];
  rows: { image: number[]; label: number }[];
}

const HEADER_BYTES = { images: 16, labels: 8 };

/** Reads a pair of gzipped IDX files, such as mnist-test-images-idx3-ubyte.gz and mnist-test-labels-idx1-ubyte.gz. */
export async function readImages(folder: string, stem: string): Promise<Images> {
  const read = async (name: string): Promise<Buffer> =>
    gunzipSync(await readFile(join(folder, `${stem}-${name}-ubyte.gz`)));
  const [images, labels] = [await read('images-idx3'), await read('labels-idx1')];
  const shape = [images.readUInt32BE(8), images.readUInt32BE(12)];
  const size = shape[0] * shape[1];
  const pixels = images.subarray(HEADER_BYTES.images);
  const rows = Array.from(labels.subarray(HEADER_BYTES.labels), (label, row) => ({
    image: [...pixels.subarray(row * size, (row + 1) * size)],
    label,
  }));
  return { shape, rows };
}
