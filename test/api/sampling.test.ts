import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { beforeAll, describe, expect, it } from 'vitest';
import { Random } from '../../workers/numeric/random.ts';
import { type Client, expectProblem } from '../support/client.ts';
import { launch, until } from '../support/platform.ts';
import { checkedClientOf } from '../support/specification.ts';

const example = JSON.parse(/```json\n([^`]+)```/.exec(readFileSync('docs/sampling.md', 'utf8'))[1]);
const brief = { chains: 2, warmup: 100, draws: 100 };
let api: Client;
let coin: Awaited<ReturnType<Client['ended']>>;

const sample = (request) => api.run({ type: 'sample', seed: 1, ...request });
const failure = async (request) => (await api.ended(await api.submit({ type: 'sample', ...request }))).error;
const download = async ({ url }) =>
  Papa.parse((await api.http.get(url).expect(200)).text, { header: true, dynamicTyping: true, skipEmptyLines: true })
    .data;

beforeAll(async () => {
  api = await checkedClientOf(await launch('serve'));
  coin = await api.ended(await api.submit(example));
});

describe("the manual's example", () => {
  it('has the exact beta posterior, and no warning', () => {
    const { parameters, diagnostics, warnings } = coin.result;
    const sd = Math.sqrt((16 * 8) / (24 ** 2 * 25));
    expect(Math.abs(parameters.p.mean - 2 / 3) / sd).toBeLessThan(0.1);
    expect(Math.abs(parameters.p.sd / sd - 1)).toBeLessThan(0.1);
    expect(parameters.next.mean).toBeCloseTo(20 / 3, 0);
    expect(diagnostics).toMatchObject({ chains: 4, divergences: 0 });
    expect(diagnostics.maxRhat).toBeLessThan(1.01);
    expect(warnings).toEqual([]);
  });

  it("has its draws in Stan's columns, whole and by chain", async () => {
    const { artifacts, diagnostics } = coin.result;
    const [all, ...chains] = await Promise.all(artifacts.map(download));
    expect(Object.keys(all[0]).join()).toBe(
      'lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__,p,next',
    );
    expect([all.length, chains.length]).toEqual([diagnostics.draws, 4]);
    expect(chains.flat()).toEqual(all);
    // The prior's constant is 6, there are 38,760 ways to choose 14 of 20, and the Jacobian is p (1 - p).
    const [{ lp__: logDensity, p }] = all;
    expect(logDensity).toBeCloseTo(Math.log(6 * 38_760 * p ** 16 * (1 - p) ** 8), 8);
  });

  it('is listed without its data', async () => {
    const [{ request }] = (await api.read('/jobs?type=sample&limit=1')).items;
    expect([request.program, request.data]).toEqual([example.program, undefined]);
  });

  it('has the evidence of a beta-binomial under stein-is, with weighted draws', async () => {
    const { logEvidence, logEvidenceError, artifacts } = await sample({
      ...example,
      method: 'stein-is',
      options: { steps: 30 },
    });
    expect(Math.abs(logEvidence - Math.log((6 * 15 * 7) / (21 * 22 * 23)))).toBeLessThan(4 * logEvidenceError);
    expect(logEvidenceError).toBeLessThan(0.05);
    const [equal, weighted] = await Promise.all(artifacts.map(download));
    expect(equal).toHaveLength(weighted.length);
    expect(weighted.reduce((sum, row) => sum + row.weight__, 0)).toBeCloseTo(1, 9);
  });

  it('can be thinned to a few draws with the same mean', async () => {
    const { rows, artifacts } = await api.run({ type: 'thin', job: coin.id, options: { size: 30 } });
    const [kept, all] = await Promise.all([artifacts[0], coin.result.artifacts[0]].map(download));
    expect(kept).toEqual(rows.map((row) => all[row]));
    // A random 30 would err by 0.017.
    expect(Math.abs(kept.reduce((sum, { p }) => sum + p, 0) / 30 - 2 / 3)).toBeLessThan(0.004);
  });
});

it('names the elements of a matrix as Stan does, and reports only the quantities asked for', async () => {
  const program = `parameters { matrix[2, 2] m; } transformed parameters { real constructor = m[2, 1]; real other = 1; }
    model { to_vector(m) ~ normal([1, 2, 3, 4]', 0.01); } generated quantities { real broken = 1 / 0.0; }`;
  const { parameters, artifacts, warnings } = await sample({
    program,
    options: brief,
    quantities: ['constructor', 'broken'],
  });
  expect(Object.keys(parameters)).toEqual(['m[1,1]', 'm[2,1]', 'm[1,2]', 'm[2,2]', 'constructor']);
  expect((await download(artifacts[0]))[0]).toMatchObject({ 'm.2.1': expect.closeTo(2, 0), broken: 'inf' });
  expect(warnings.join()).toContain('no summary of "broken"');
});

it('only simulates when there are no parameters', async () => {
  const { parameters } = await sample({ program: 'generated quantities { real x = normal_rng(3, 2); }' });
  expect(parameters.x).toMatchObject({ mean: expect.closeTo(3, 0), sd: expect.closeTo(2, 0) });
});

it('says which statement left some draws without generated quantities', async () => {
  const { warnings } = await sample({ program: 'generated quantities {\nreal x = normal_rng(0, normal_rng(1, 1)); }' });
  expect(warnings.join()).toMatch(/no generated quantities.*line 2/i);
});

it('warns of chains that sit in different modes', async () => {
  const program =
    'parameters { real x; } model { target += log_mix(0.5, normal_lpdf(x | -9, 0.3), normal_lpdf(x | 9, 0.3)); }';
  const { warnings } = await sample({ program, options: { ...brief, chains: 8 } });
  expect(warnings.join()).toContain('have not mixed');
});

describe('a fault', () => {
  const post = (request) => api.http.post('/jobs').send({ ...example, ...request });

  it.each([
    [
      { program: 'parameters { real x; }\nmodel { x ~ norml(0, 1); }' },
      { line: 2, column: 13 },
      'Did you mean "normal"',
    ],
    [{ program: 'functions { }' }, { line: 1, column: 1 }, 'functions'],
    [{ data: { n: 20, k: 1.5 } }, { line: 1 }, '"k"'],
  ])('in %j is refused with its place', async (request, place, detail) => {
    const response = await post(request);
    expectProblem(response, 422, detail);
    expect(response.body).toMatchObject(place);
  });

  it.each([
    [{ program: undefined }, '"program" is required'],
    [{ method: 'nut' }, 'Did you mean "nuts"'],
    [{ init: { q: 1 } }, '"init" names "q"'],
    [{ quantities: ['nxt'] }, 'Did you mean "next"'],
    [{ requireGpu: true }, 'processor alone'],
    [{ program: 'parameters { vector[90000] x; }' }, 'fewer draws'],
  ])('in %j is refused with its remedy', async (request, detail) => expectProblem(await post(request), 422, detail));

  it.each([
    ['parameters { vector[2] x; }\nmodel { for (i in 1:3) x[i] ~ std_normal(); }', /line 2/i],
    ['parameters { real x; }\nmodel { x ~ normal(0, -1); }', /starting points.*line 2/i],
  ])('that only running shows fails the job: %s', async (program, detail) => {
    expect(await failure({ program })).toMatchObject({ status: 422, detail: expect.stringMatching(detail) });
  });
});

describe('thinning a table', () => {
  const random = new Random('table');
  const rows = Array.from({ length: 100 }, (_, row) => (row < 10 ? 6 : random.normal())).map((x) => ({ x, slope: -x }));
  const program = 'parameters { real x; } model { x ~ std_normal(); }';
  let dataset: string;
  beforeAll(async () => {
    dataset = await api.upload(rows);
  });

  it('drops the strays, by a program or by scores alike', async () => {
    const byProgram = await api.run({ type: 'thin', dataset, program });
    const byScores = await api.run({ type: 'thin', dataset, columns: ['x'], scores: ['slope'] });
    expect(byProgram.rows).toEqual(byScores.rows);
    expect([byScores.rows.length, Math.min(...byScores.rows) >= 10]).toEqual([20, true]);
    expect(byScores.discrepancy.after).toBeLessThan(byScores.discrepancy.before / 10);
  });

  it.each([
    [{}, 'Give "job" alone'],
    [{ columns: ['x'], scores: ['slop'] }, 'Did you mean "slope"'],
    [{ program: program.replaceAll('x', 'y') }, 'no draws of the parameter "y"'],
    [{ program, options: { size: 101 } }, 'only 100 draws'],
  ])('refuses %j', async (request, detail) => {
    expectProblem(await api.http.post('/jobs').send({ type: 'thin', dataset, ...request }), 422, detail);
  });

  it('names a row that is outside the bounds', async () => {
    const error = await failure({ type: 'thin', dataset, program: program.replace('real', 'real<upper=5>') });
    expect(error.detail).toMatch(/^Row 1 is not a draw/);
  });
});

it('finds posteriors from a table of simulations, in a job and at /predict', async () => {
  const random = new Random('simulations');
  const rows = Array.from({ length: 3000 }, () => random.normal()).map((z) => ({ z, x: z + 0.5 * random.normal() }));
  const options = { steps: 50, warmup: 50, estimatorSteps: 1, hidden: [8] };
  const request = { method: 'joint-contrastive-vi', dataset: await api.upload(rows), target: 'z', options, seed: 1 };
  const observed = [{ x: -1 }, { x: 0 }, { x: 1 }];
  const { parameters, artifacts, warnings } = await sample({ ...request, observed });
  await api.run({ type: 'train', ...request, name: 'simulated' });
  const { predictions } = await api.predict('simulated', observed);
  for (const [index, { x }] of observed.entries()) {
    const exact = { mean: expect.closeTo(0.8 * x, 1), spread: expect.closeTo(Math.sqrt(0.2), 1) };
    const [drawn, predicted] = [parameters[`z[${index + 1}]`], predictions[index]];
    expect({ mean: drawn.mean, spread: drawn.sd }).toEqual(exact);
    expect({ mean: predicted.mean, spread: predicted.std }).toEqual(exact);
  }
  expect(Object.keys((await download(artifacts[0]))[0])).toEqual(['lp__', 'z.1', 'z.2', 'z.3']);
  expect(warnings).toEqual([]);
  expectProblem(await api.http.post('/jobs').send({ type: 'sample', ...request, observed: [] }), 422, 'observed');
});

it('shows the progress of a long run, and cancels it', async () => {
  const program = 'parameters { vector[20] x; } model { x ~ cauchy(0, 1); }';
  const id = await api.submit({ type: 'sample', program, options: { draws: 100_000 } });
  await until(async () => (await api.read(`/jobs/${id}`)).progress.fraction > 0);
  expectProblem(await api.http.post('/jobs').send({ type: 'thin', job: id }), 409, 'running');
  expect((await api.http.post(`/jobs/${id}/cancel`).expect(200)).body.status).toBe('canceled');
});
