import { describe, expect, it } from 'vitest';
import { Encoder } from '../../../workers/features/encoder.ts';
import { planFeatures } from '../../../workers/features/plan.ts';
import { Profile } from '../../../workers/features/profile.ts';
import { distancesOutside, fitSupport } from '../../../workers/features/support.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { mean, variance } from '../../../workers/numeric/statistics.ts';

const DAY = 86_400_000;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function profileOf(name, type, cells) {
  const profile = new Profile({ name, type });
  for (const cell of cells) profile.add(cell, true);
  return profile;
}

function plan(profiles, areNamed = false) {
  return planFeatures(profiles, { tableRows: profiles[0].rows, areNamed, responses: 1 });
}

/** Learns from one column, and returns what encodes a cell, with the encoding passed through JSON. */
function learn(type, cells) {
  const { encodings, warnings } = plan([profileOf('x', type, cells)]);
  const encoder = new Encoder(JSON.parse(JSON.stringify(encodings)));
  const encode = (cell) => [...encoder.encode([[cell]]).inputs.values];
  return { encode, warnings, standing: (cell) => encoder.encode([[cell]]).surprises[0]?.standing };
}

describe('numbers', () => {
  it.each([
    [1e9, 0.5],
    [0, 1e-200],
    [0, 1e200],
  ])('standardises values near %d that are %d apart', (offset, step) => {
    const cells = times(20, (index) => offset + step * index);
    const { encode } = learn('number', cells);
    const inputs = cells.map((cell) => encode(cell)[0]);
    expect(mean(inputs)).toBeCloseTo(0, 5);
    expect(variance(inputs)).toBeCloseTo(1, 5);
  });

  it('is not flattened by one wild value, and keeps any value small', () => {
    const { encode } = learn('number', [...times(99, (index) => index / 10), 1e12]);
    expect(encode(9)[0] - encode(0)[0]).toBeGreaterThan(2.5);
    for (const cell of [Number.MAX_VALUE, -Number.MAX_VALUE]) {
      expect(encode(cell).every((input) => Math.abs(input) <= 100)).toBe(true);
    }
  });

  it('adds a logarithmic input for a long tail', () => {
    const random = new Random(1);
    const { encode } = learn(
      'number',
      times(500, () => Math.exp(2 * random.normal())),
    );
    const [one, ten, hundred] = [1, 10, 100].map((cell) => encode(cell)[1]);
    expect((hundred - ten) / (ten - one)).toBeCloseTo(1, 1);
  });

  it('tells a missing value from zero and from the mean', () => {
    const { encode, standing } = learn('number', [null, 1, 2, 3]);
    expect([encode(null), encode(2), standing(null)]).toEqual([[0, 1], [0, 0], undefined]);
    expect(learn('number', [1, 2, 3]).standing(null)).toBe('unknown');
  });
});

describe('categories', () => {
  const common = times(90, (index) => ['__proto__', 'constructor', null][index % 3]);

  it('gives an unseen one the average of the others', () => {
    const { encode, standing } = learn('category', common);
    expect(encode('constructor')).toEqual([0, 1, 0]);
    expect(encode('new')).toEqual(Array(3).fill(Math.fround(1 / 3)));
    expect(standing('new')).toBe('unknown');
  });

  it('pools rare ones, and counts an unseen one among them', () => {
    const { encode, standing, warnings } = learn('category', [...common, 'a', 'b', 'b']);
    expect(['a', 'b', 'new'].map(encode)).toEqual(Array(3).fill([0, 0, 0, 1]));
    expect(['a', 'new'].map(standing)).toEqual([undefined, 'pooled']);
    expect(warnings).toEqual(['The 2 rarest of the 5 categories in "x" were pooled.']);
  });
});

describe('dates', () => {
  it('gives the same weekday the same indicator, before 1970 too', () => {
    const { encode } = learn(
      'date',
      times(60, (index) => Date.UTC(2020, 0, 1 + index)),
    );
    const weekday = (time) => encode(time).slice(1).indexOf(1);
    expect(weekday(Date.UTC(1969, 6, 20, 20))).toBe(weekday(Date.UTC(2020, 0, 5)));
    expect(new Set(times(7, (index) => weekday(index * DAY))).size).toBe(7);
  });

  it('gives monthly dates a trend and seasons, and no weekdays', () => {
    const { encode } = learn(
      'date',
      times(48, (index) => Date.UTC(2020, index, 1)),
    );
    const [early, late] = [2020, 2031].map((year) => encode(Date.UTC(year, 6, 1)));
    expect(early).toHaveLength(5);
    expect(late[0]).toBeGreaterThan(early[0]);
    for (let input = 1; input < 5; input++) expect(late[input]).toBeCloseTo(early[input], 1);
  });
});

describe('columns of no use', () => {
  const profiles = [
    profileOf(
      'PassengerId',
      'number',
      times(40, (index) => (index * 7919) % 1000),
    ),
    profileOf(
      'column_1',
      'number',
      times(40, (index) => index + 1),
    ),
    profileOf(
      'day',
      'number',
      times(40, (index) => index + 1),
    ),
    profileOf(
      'store_id',
      'number',
      times(40, (index) => index % 4),
    ),
    profileOf(
      'remark',
      'text',
      times(40, (index) => `Remark ${index}`),
    ),
    profileOf(
      'code',
      'category',
      times(40, (index) => `c${index}`),
    ),
    profileOf(
      'version',
      'number',
      times(40, () => 3),
    ),
    profileOf(
      'blank',
      'number',
      times(40, () => null),
    ),
  ];

  it('are left out, each with a warning', () => {
    const { features, warnings } = plan(profiles);
    expect(features.map(({ name }) => name)).toEqual(['day', 'store_id']);
    for (const name of ['PassengerId', 'column_1', 'remark', 'code', 'version', 'blank']) {
      expect(warnings.join()).toContain(`"${name}"`);
    }
  });

  it('do not include a count that the job listed, or that is all there is', () => {
    expect(plan(profiles, true).features).toHaveLength(4);
    expect(plan([profiles[1], profiles[6]]).features).toHaveLength(1);
  });

  it('are an error when nothing else is left', () => {
    expect(() => plan(profiles.slice(4))).toThrow(/No column is left to learn from.*"remark"/);
  });
});

describe('support', () => {
  const random = new Random(2);
  const inputsOf = (rows) => ({ rows: rows.length, width: rows[0].length, values: Float32Array.from(rows.flat()) });
  const outside = (support, rows) => [...distancesOutside(support, inputsOf(rows))];

  it.each([
    [60, 3],
    [300, 1],
    [1000, 40],
  ])('holds nearly all new rows, and no row far out in one input, from %d rows of %d', (rows, width) => {
    const ordinary = () => times(width, () => random.normal());
    const support = fitSupport(inputsOf(times(rows, ordinary)), random);
    expect(mean(outside(support, times(2000, ordinary)).map(Math.sign))).toBeLessThan(0.02);
    expect(outside(support, [ordinary().with(0, 7)])[0]).toBeGreaterThan(0);
  });

  it('leaves out a combination that never occurs, though each value does', () => {
    const diagonal = times(500, () => random.normal()).map((value) => [value, value + 0.1 * random.normal()]);
    const [on, off] = outside(fitSupport(inputsOf(diagonal), random), [
      [1.5, 1.5],
      [1.5, -1.5],
    ]);
    expect(on).toBe(0);
    expect(off).toBeGreaterThan(1);
  });
});
