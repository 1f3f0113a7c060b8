import { gzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  type Client,
  clientOf,
  csvOf,
  expectProblem,
  houses,
  PRICE_NOISE,
  QUICK,
  truePrice,
} from '../support/client.ts';
import { domainsOf, metadataOf, runExported } from '../support/onnx.ts';
import { launch } from '../support/platform.ts';

const unseen = houses(400, 2);
const row = { area: 80, town: 'Bath', garden: true };
let api: Client;
let dataset: string;
let model: string;

beforeAll(async () => {
  api = clientOf(await launch('serve'));
  dataset = await api.upload(houses(240));
  ({ model } = await api.run({ dataset, target: 'price', seed: 1, name: 'prices' }));
});

describe('uploading', () => {
  const rows = houses(12);
  const jsonLines = rows.map((each) => JSON.stringify(each)).join('\n');

  it.each([
    ['CSV', csvOf(rows), 'text/csv'],
    ['TSV', csvOf(rows).replaceAll(',', '\t'), 'application/x-www-form-urlencoded'],
    ['a mislabelled file', Buffer.from(csvOf(rows)), 'multipart/form-data'],
    ['JSON', JSON.stringify(rows), 'application/json'],
    ['JSON Lines', jsonLines, 'application/json'],
    ['gzip', gzipSync(csvOf(rows)), 'application/gzip'],
  ])('reads %s by its bytes', async (_format, content, type) => {
    const { body, headers } = await api.http.post('/datasets').type(type).send(content).expect(201);
    expect(body).toMatchObject({ rows: 12, warnings: [] });
    expect(body.columns.map((column: { type: string }) => column.type)).toEqual([
      'number',
      'category',
      'boolean',
      'number',
    ]);
    expect(await api.read(headers.location)).toEqual(body);
  });

  it('takes a form, and names the dataset after its file', async () => {
    const { body } = await api.http
      .post('/datasets')
      .attach('file', Buffer.from(csvOf(rows)), 'sales.csv')
      .expect(201);
    expect(body).toMatchObject({ name: 'sales.csv', rows: 12 });
    expect((await api.read('/datasets?name=sales.csv')).items).toEqual([body]);
  });

  it('passes on the parameters that settle a file', async () => {
    const { body } = await api.http
      .post('/datasets?missing=-999&columnType=b:category')
      .send('a,b\n1,1\n-999,2\n3,1')
      .expect(201);
    expect(body.columns).toMatchObject([{ missing: 1 }, { type: 'category' }]);
  });
});

describe('a model trained with no options', () => {
  it('finds the true function and the true noise', async () => {
    const { predictions } = await api.predict('prices', unseen, { level: 0.9 });
    const errors = unseen.map(({ area, town }, index) => predictions[index].mean - truePrice(area, town));
    const inside = unseen.filter(({ price }, index) => {
      const { lower, upper } = predictions[index].predictiveInterval;
      return lower <= price && price <= upper;
    });
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(PRICE_NOISE / 2);
    expect(inside.length / unseen.length).toBeGreaterThan(0.84);
    expect(inside.length / unseen.length).toBeLessThan(0.96);
  });

  it('answers with every field, consistently', async () => {
    const answer = await api.predict(model, [{ ...row, price: 320 }], { level: 0.8, quantiles: [0.1, 0.9], draws: 5 });
    const [{ mean, std, epistemicStd, aleatoricStd, credibleInterval, predictiveInterval, ...rest }] =
      answer.predictions;
    expect(answer).toMatchObject({ model, level: 0.8 });
    expect(Math.hypot(epistemicStd, aleatoricStd)).toBeCloseTo(std, 6);
    const ascending = [
      predictiveInterval.lower,
      credibleInterval.lower,
      mean,
      credibleInterval.upper,
      predictiveInterval.upper,
    ];
    expect(ascending).toEqual(ascending.toSorted((a, b) => a - b));
    expect(rest.quantiles).toEqual([
      expect.closeTo(predictiveInterval.lower, 4),
      expect.closeTo(predictiveInterval.upper, 4),
    ]);
    expect(rest.draws).toHaveLength(5);
    expect(rest.logDensity).toBeCloseTo(-Math.log(PRICE_NOISE * Math.sqrt(2 * Math.PI)), 0);
    expect(rest.outOfDistribution).toBe(false);
  });

  it('reads cells as the file was read, and never a missing one as 0', async () => {
    const rows = [
      row,
      { area: '80', town: ' Bath ', garden: 'yes', other: [1] },
      ...[null, '', 'NA', 0].map((area) => ({ ...row, area })),
    ];
    const [plain, written, nothing, blank, marked, zero] = (await api.predict(model, rows)).predictions;
    expect(written).toEqual(plain);
    expect([blank, marked]).toEqual([nothing, nothing]);
    expect(nothing.mean).toBeGreaterThan(zero.mean + 50);
  });

  it('answers an unseen category with a warning', async () => {
    expect((await api.predict(model, [{ ...row, town: 'Leeds' }])).warnings.join()).toContain('town');
  });

  it('gives concurrent requests the answers that they get alone, and a bad one spoils no other', async () => {
    const rows = unseen.slice(0, 40);
    const together = (await api.predict(model, rows)).predictions;
    const bad = api.http.post('/predict').send({ model, rows: [{ ...row, area: 'large' }] });
    const [refusal, ...apart] = await Promise.all([bad, ...rows.map((each) => api.predict(model, [each]))]);
    expect(apart.map(({ predictions }) => predictions[0])).toEqual(together);
    expect(refusal.status).toBe(422);
  });

  it('repeats its draws only under a seed', async () => {
    const draw = async (seed?: number) => (await api.predict(model, [row], { draws: 3, seed })).predictions[0].draws;
    expect(await draw(7)).toEqual(await draw(7));
    expect(await draw()).not.toEqual(await draw());
  });
});

describe('other kinds of target', () => {
  it('classifies', async () => {
    const result = await api.run({ ...QUICK, dataset, target: 'town', seed: 1 });
    const [answer] = (await api.predict(result.model, [{ area: 100, garden: true, price: 365 }])).predictions;
    expect(answer).toMatchObject({ label: 'Bath', predictionSet: expect.arrayContaining(['Bath']) });
    expect(Object.keys(answer.credibleIntervals).sort()).toEqual(['Bath', 'Hull', 'York']);
    expect(answer.mutualInformation).toBeLessThanOrEqual(answer.entropy);
  });

  it('predicts several columns, in a request and in a job', async () => {
    const result = await api.run({ ...QUICK, dataset, target: ['price', 'area'] });
    const [answer] = (await api.predict(result.model, [row])).predictions;
    expect(Object.keys(answer.targets)).toEqual(['price', 'area']);
    const { artifacts } = await api.run({ type: 'predict', model: result.model, dataset });
    expect((await api.http.get(artifacts[0].url)).text.split('\n')[0]).toContain(
      ',targets.area.predictiveInterval.upper,',
    );
  });

  it('takes two whole numbers as classes, and says so', async () => {
    const sold = await api.upload(houses(60).map(({ area }) => ({ area, sold: Number(area > 100) })));
    const result = await api.run({ ...QUICK, dataset: sold, target: 'sold' });
    expect(result.warnings[0]).toContain('taken as classification');
    expect((await api.read(`/models/${result.model}`)).classes).toEqual(['0', '1']);
  });

  it('takes rows nested as they were uploaded', async () => {
    const nested = houses(60).map(({ price, ...house }) => ({ house, price }));
    const result = await api.run({ ...QUICK, dataset: await api.upload(JSON.stringify(nested)) });
    const flat = { 'house.area': 80, 'house.town': 'Bath', 'house.garden': true };
    const { predictions } = await api.predict(result.model, [{ house: row }, flat]);
    expect(predictions[0]).toEqual(predictions[1]);
  });

  it('keeps columns and classes that are named like parts of the language', async () => {
    const lines = houses(60).map(({ area }) => `${area},${area > 100 ? '__proto__' : 'constructor'}`);
    const odd = await api.upload(`__proto__,toString\n${lines.join('\n')}`);
    const result = await api.run({ ...QUICK, dataset: odd, target: 'toString' });
    const { text } = await api.http
      .post('/predict')
      .send(`{"model":"${result.model}","rows":[{"__proto__":150}]}`)
      .expect(200);
    expect(text).toMatch(/"label":"__proto__","probabilities":\{"__proto__":0\.9/);
  });
});

describe('jobs on a whole dataset', () => {
  it('writes the input rows with their answers, and no formula', async () => {
    const rows = unseen
      .slice(0, 30)
      .map(({ area, town, garden }, index) => ({ mean: `=SUM(A${index})`, area, town, garden }));
    const result = await api.run({ type: 'predict', model: 'prices', dataset: await api.upload(rows), level: 0.5 });
    const [csv, jsonLines] = await Promise.all(
      result.artifacts.map(async ({ url }: { url: string }) =>
        (await api.http.get(url).responseType('blob').expect(200)).body.toString(),
      ),
    );
    const { predictions } = await api.predict(model, rows, { level: 0.5 });

    expect(jsonLines.trim().split('\n').map(JSON.parse)).toEqual(
      rows.map((each, index) => ({ row: each, prediction: predictions[index] })),
    );
    const { data } = Papa.parse(csv.trim(), { header: true, dynamicTyping: true });
    expect(data).toHaveLength(30);
    expect(data[3]).toMatchObject({
      ...rows[3],
      mean: "'=SUM(A3)",
      'prediction.mean': predictions[3].mean,
      'predictiveInterval.lower': predictions[3].predictiveInterval.lower,
    });
    expectProblem(
      await api.http.get(result.artifacts[0].url.replace('.csv', '.cvs')),
      404,
      'Did you mean "predictions.csv"?',
    );
  });

  it('warns where a category of the model may have been read as missing', async () => {
    const regions = houses(60).map(({ price }, index) => ({ region: ['NA', 'EU', 'AS'][index % 3], price }));
    const trained = await api.run({ ...QUICK, dataset: await api.upload(regions) });
    const { warnings } = await api.run({
      type: 'predict',
      model: trained.model,
      dataset: await api.upload('region,n\nNA,1\nNA,2'),
    });
    expect(warnings[0]).toContain('keep=NA');
  });

  it('scores labelled rows as their own answers do', async () => {
    const scores = await api.run({ type: 'evaluate', model, dataset: await api.upload(unseen) });
    const { predictions } = await api.predict(model, unseen);
    const average = (of: (index: number) => number) =>
      unseen.reduce((sum, _, index) => sum + of(index), 0) / unseen.length;
    expect(scores.rows).toBe(unseen.length);
    expect(scores.rmse).toBeCloseTo(
      Math.sqrt(average((index) => (predictions[index].mean - unseen[index].price) ** 2)),
      6,
    );
    expect(scores.logLikelihood).toBeCloseTo(
      average((index) => predictions[index].logDensity),
      6,
    );
  });
});

describe('exporting', () => {
  it("gives a file that plain ONNX Runtime runs to /predict's means, for as long as the model exists", async () => {
    const request = {
      method: 'deep-ensemble',
      options: { particles: 2, steps: 48 },
      network: { type: 'mlp', hidden: [8] },
    };
    const { model: id } = await api.run({ ...request, dataset, target: 'price', seed: 1, name: 'exported' });
    const download = (name: string) => api.http.get(`/models/${name}/onnx`).responseType('blob').expect(200);
    const [{ body: file, headers }, again] = await Promise.all([download(id), download('exported@1')]);
    expect(headers['content-disposition']).toBe(`attachment; filename="${id}.onnx"`);
    expect(again.body.equals(file)).toBe(true);
    expect(domainsOf(file)).toEqual(new Set(['']));
    expect(metadataOf(file)).toMatchObject({ model: id, numbers: '["area","garden"]', categories: '["town"]' });

    const rows = [...unseen.slice(0, 20), { ...row, area: null }, { ...row, town: 'Oslo' }];
    const { predictions } = await api.predict(id, rows);
    expect((await runExported(file, rows)).mean).toEqual(predictions.map(({ mean }) => expect.closeTo(mean, 3)));

    await api.http.delete(`/models/${id}`).expect(204);
    expectProblem(await api.http.get(`/models/${id}/onnx`), 404, 'no model');
  });

  it('says what to train in place of a model that is not networks', async () => {
    expectProblem(await api.http.get('/models/prices/onnx'), 422, /method "auto".*Train with one of "deep-ensemble"/);
  });
});

describe('pruning', () => {
  let held: string;
  const refusal = (request: object) =>
    api.http.post('/jobs').send({ type: 'prune', model: 'dense', dataset: held, ...request });

  beforeAll(async () => {
    held = await api.upload(unseen.slice(0, 100));
    const network = { type: 'mlp', hidden: [8] };
    await api.run({
      method: 'swag',
      options: { steps: 96, draws: 6 },
      network,
      dataset,
      target: 'price',
      seed: 1,
      name: 'dense',
    });
  });

  it('gives a model that is served, exported and calibrated anew, with the curve of each rule', async () => {
    const options = { fraction: 0.9, curveFractions: [] };
    const result = await api.run({ type: 'prune', model: 'dense', dataset: held, options, name: 'sparse' });
    const { validation, pruning, warnings } = result;
    expect(await api.read('/models/sparse@1')).toMatchObject({ id: result.model, dataset, validation, pruning });
    expect(pruning).toMatchObject({ rule: 'spr', removed: Math.round(0.9 * pruning.weights), recalibrated: true });
    expect(pruning.curves.map(({ rule }) => rule)).toEqual(['spr', 'snr', 'magnitude']);
    const [whole, sparse] = pruning.curves[0].points;
    expect(sparse.error).toBeGreaterThan(2 * whole.error);
    expect(warnings).toEqual([expect.stringContaining('Pruning took the error')]);
    expect(validation.logLikelihood).toBeGreaterThan(sparse.logLikelihood);
    expect(Math.abs(validation.intervals[2].coverage - 0.9)).toBeLessThan(0.09);

    const rows = unseen.slice(0, 100);
    const { predictions } = await api.predict('sparse', rows);
    const squares = predictions.reduce((sum, { mean }, index) => sum + (mean - rows[index].price) ** 2, 0);
    expect(validation.rmse).toBeCloseTo(Math.sqrt(squares / rows.length), 6);
    const { body: file } = await api.http.get('/models/sparse/onnx').responseType('blob').expect(200);
    expect((await runExported(file, rows)).mean).toEqual(predictions.map(({ mean }) => expect.closeTo(mean, 2)));
  });

  it('prunes a variational model by signal to noise, which costs it little where spr ruins it', async () => {
    const training = { method: 'noisy-adam', options: { steps: 250, draws: 12 }, dataset, target: 'price', seed: 1 };
    const { model: source } = await api.run(training);
    const options = { fraction: 0.7, curveFractions: [] };
    const { pruning } = await api.run({ type: 'prune', model: source, dataset: held, options });
    const [spr, snr] = pruning.curves.map(({ points }) => points[1].error / points[0].error);
    expect(pruning.rule).toBe('snr');
    expect(snr).toBeLessThan(1.2);
    expect(spr).toBeGreaterThan(2);
  });

  it('says so when the rows are those that the model learnt from', async () => {
    const result = await api.run({ type: 'prune', model: 'dense', dataset, options: { curveFractions: [] } });
    expect(result).toMatchObject({ validation: { split: 'none' }, pruning: { recalibrated: false } });
    expect(result.warnings[0]).toMatch('learnt from this dataset');
  });

  it('keeps its model and both datasets until it is canceled', async () => {
    const id = await api.submit({
      type: 'prune',
      model: 'dense',
      dataset: held,
      options: { langevin: { steps: 1e7 } },
    });
    await api.training(id);
    for (const path of ['/models/dense', `/datasets/${held}`, `/datasets/${dataset}`]) {
      expectProblem(await api.http.delete(path), 409, id);
    }
    expect((await api.http.post(`/jobs/${id}/cancel`)).body.status).toBe('canceled');
    expect((await api.read('/jobs?type=prune&status=canceled')).items).toMatchObject([{ id }]);
  });

  it('refuses what it cannot take at once', async () => {
    expectProblem(await refusal({ model }), 422, /can be pruned.*method "auto"/);
    expectProblem(await refusal({ method: 'svgd' }), 422, 'spr-pruning');
    expectProblem(await refusal({ options: { fraction: 2 } }), 422, 'fraction');
    expectProblem(await refusal({ dataset: await api.upload([row, row]) }), 422, '"price"');
  });
});

describe('names and versions', () => {
  it('means the newest by a name, and never gives a version to another model', async () => {
    const train = () => api.run({ ...QUICK, dataset, name: 'rents' });
    const answering = async (reference: string) => (await api.predict(reference, [row])).model;
    const first = await train();
    expect(await answering('rents')).toBe(first.model);
    const second = await train();
    expect([await answering('rents'), await answering('rents@1')]).toEqual([second.model, first.model]);

    await api.http.delete('/models/rents@2').expect(204);
    expect(await answering('rents')).toBe(first.model);
    expect((await train()).version).toBe(3);
    expectProblem(await api.http.post('/predict').send({ model: 'rents@2', rows: [row] }), 404, 'rents@2');
    expect((await api.read('/models?name=rents')).items).toMatchObject([{ version: 3 }, { version: 1 }]);
  });
});

it('lists every method with the defaults of its options', async () => {
  const { items } = await api.read('/methods');
  const byName = Object.fromEntries(items.map((method) => [method.name, method]));
  expect(Object.keys(byName)).toHaveLength(items.length);
  expect(Object.fromEntries(items.flatMap(({ name, defaultFor }) => defaultFor.map((type) => [type, name])))).toEqual({
    train: 'auto',
    prune: 'spr-pruning',
    sample: 'nuts',
    thin: 'ksd-thinning',
    fit: 'vae',
    changepoints: 'robust-bocpd',
    prior: 'invariant-prior',
    policy: expect.any(String),
  });
  const { svgd, nuts } = byName;
  expect(svgd).toMatchObject({ jobTypes: ['train', 'sample'], summary: expect.any(String) });
  expect(svgd.options.properties.particles.default).toBeGreaterThan(1);
  expect(nuts.options).toEqual(nuts.optionsByJobType.sample);
  expect(nuts.options).not.toEqual(nuts.optionsByJobType.train);
});
