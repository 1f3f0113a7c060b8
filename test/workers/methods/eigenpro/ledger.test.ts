import { expect, it } from 'vitest';
import { createLedger, resetLedgers, weightReader, write } from '../../../../workers/methods/eigenpro/ledger.ts';

it('shows a reader all of an update or none, wherever the writer stops', () => {
  const ledger = createLedger(0, 3, 1);
  const read = weightReader([ledger], 3, 1);
  const seen: string[] = [];
  // The writer asks for this between the two halves of each page.
  const correction = {
    length: 1,
    get 0() {
      seen.push(read().join());
      return -5;
    },
  };
  write(ledger, { rows: Int32Array.of(2), descent: Float32Array.of(5), correction });
  expect(seen).toEqual(['0,0,0', '-5,0,5']);
});

it.each([
  ['terms', [createLedger(0, 4, 1), createLedger(0, 4, 1)], [11, 2, 3, 5]],
  ['shards', [createLedger(0, 2, 1), createLedger(2, 2, 1)], [1, 2, 13, 5]],
])('puts the weights together from %s', (_, ledgers, expected) => {
  resetLedgers(ledgers, Float32Array.of(1, 2, 3, 4), 1);
  write(ledgers[1], { rows: Int32Array.of(3), descent: Float32Array.of(1), correction: Float32Array.of(10) });
  expect([...weightReader(ledgers, 4, 1)()]).toEqual(expected);
});
