import { existsSync } from 'node:fs';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { type Client, clientOf, csvOf, ENDLESS, houses, QUICK, truePrice } from '../support/client.ts';
import { launch, until } from '../support/platform.ts';

const CHROMIUM = '/usr/bin/chromium';
const KEY = 'an-admin-key-for-the-dashboard';
const TAG = '<img src=x onerror=alert(1)>';

describe.skipIf(!existsSync(CHROMIUM))('the dashboard, in Chromium', () => {
  let api: Client;
  let url: string;
  let browser: Browser;
  let page: Page;
  let dataset: string;
  const mishaps: string[] = [];

  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const link = (name: string) => page.getByRole('link', { name, exact: true });
  const field = (name: string) => page.getByLabel(name, { exact: true });
  const region = (name: string) => page.getByRole('region', { name, exact: true });
  const open = (path: string) => page.goto(`${url}/#/${path}`);

  /** Waits until the chart has ink of a series on it, and not axes alone. */
  const drawn = (name: string) =>
    until(() =>
      page.getByRole('img', { name, exact: true }).evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        return data.some((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 100);
      }),
    );

  beforeAll(async () => {
    const starting = launch('serve', { CREDENCE_ADMIN_KEY: KEY, CREDENCE_WORKERS: 1 });
    browser = await chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu'] });
    ({ url } = await starting);
    api = clientOf({ url }, KEY);
    page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => mishaps.push(error.message));
    page.on('dialog', (dialog) => mishaps.push(`A dialog: ${dialog.message()}`) && dialog.dismiss());
    page.on('request', (request) => request.url().startsWith(`${url}/`) || mishaps.push(request.url()));
    page.on('console', (message) => /Content Security/.test(message.text()) && mishaps.push(message.text()));
  });
  afterEach(() => expect(mishaps.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  it('asks for a key, and again after a wrong one', async () => {
    await page.goto(url);
    await field('API key').fill('wrong');
    await page.keyboard.press('Enter');
    expect(await page.getByRole('alert').filter({ hasText: 'That key' }).textContent()).toMatch('unknown or revoked');
    await field('API key').fill(KEY);
    await page.keyboard.press('Enter');
    expect(await region('Datasets').getByText('No datasets yet').textContent()).toMatch('appears here');
  });

  it('takes a dropped file, and shows a column named like a tag as text', async () => {
    async function drop(text: string) {
      const dataTransfer = await page.evaluateHandle((content) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], '<b>houses.csv'));
        return transfer;
      }, text);
      await page.getByText('Drop a table here').dispatchEvent('drop', { dataTransfer });
    }
    await drop('');
    expect(await page.getByRole('alert').textContent()).toMatch('empty');
    await drop(csvOf(houses(120).map(({ area, ...rest }) => ({ [TAG]: area, ...rest }))));
    expect(await region('Columns').locator('strong').first().textContent()).toBe(TAG);
    expect(await page.locator('h1').textContent()).toBe('<b>houses.csv');
    dataset = page.url().split('/').at(-1);
  });

  it("builds a method's form from /methods, shows a refusal, and trains by keyboard", async () => {
    await field('Method').selectOption('bayesian-linear');
    await page.getByText('Options', { exact: true }).press('Enter');
    await field('Folds').fill('1');
    await field('Model name').fill('prices');
    await page.keyboard.press('Enter');
    expect(await page.getByRole('alert').textContent()).toMatch('options.folds');
    await field('Folds').fill('3');
    await page.keyboard.press('Enter');
    await link('Open the model').waitFor();
    const [{ request }] = (await api.read('/jobs')).items;
    expect(request).toMatchObject({ ...QUICK, dataset, options: { folds: 3 }, name: 'prices' });
  });

  it("plots a model, and asks it again when a what-if's input changes", async () => {
    await link('Open the model').press('Enter');
    for (const chart of [`price along ${TAG}`, 'Predicted against actual price']) await drawn(chart);
    await drawn('Observed frequency against predicted probability');
    expect(await region('Feature importance').getByRole('cell').first().textContent()).toBe(TAG);

    const answered = page.waitForResponse((response) => /"Hull"/.test(response.request().postData() ?? ''));
    await field('town').selectOption('Hull');
    const response = await answered;
    const [row, answer] = [response.request().postDataJSON().rows[30], (await response.json()).predictions[30]];
    expect(Math.abs(answer.mean - truePrice(row[TAG], 'Hull'))).toBeLessThan(8);
    expect(await page.locator('main img, main b').count()).toBe(0);
  });

  it("counts a classifier's hits under the file's own words for its classes", async () => {
    const rows = houses(60).map(({ area }) => ({ area, large: area > 100 ? 'yes' : 'no' }));
    const { model } = await api.run({ ...QUICK, dataset: await api.upload(rows), target: 'large' });
    await open(`models/${model}`);
    await drawn('large along area');
    const hits = region('Predicted against actual').locator('mark');
    await hits.first().waitFor();
    const [no, yes] = (await hits.allTextContents()).map(Number);
    expect(no + yes).toBeGreaterThan(55);
  });

  it("fits a phone's width", async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    const fits = () => page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);
    await expect.poll(fits, { timeout: 30_000 }).toBe(true);
    await open(`datasets/${dataset}`);
    await region('First rows').getByRole('table').waitFor();
    expect(await fits()).toBe(true);
    await page.setViewportSize({ width: 1280, height: 720 });
  });

  it('compares models, and marks the better one', async () => {
    await api.run({ ...QUICK, dataset, features: ['garden'], name: 'guess' });
    await link('Models').click();
    for (const name of ['guess@1', 'prices@1']) await field(`Compare ${name}`).check();
    await button('Compare').click();
    const errorOf = (name: string) => region('Scores').getByRole('row', { name }).getByRole('cell').nth(2).innerHTML();
    expect([await errorOf('prices@1'), await errorOf('guess@1')].map((html) => html.includes('<mark>'))).toEqual([
      true,
      false,
    ]);
  });

  it('draws the live curve, shows the busy worker, and filters and cancels jobs', async () => {
    const id = await api.submit({ ...ENDLESS, dataset });
    await open(`jobs/${id}`);
    await drawn('Loss as the job goes on');
    await link('Workers').click();
    await page.getByRole('row', { name: 'jobs Busy' }).waitFor();
    await link('Jobs').click();
    await field('Status').selectOption('running');
    await expect.poll(() => page.locator('tbody tr').count(), { timeout: 30_000 }).toBe(1);
    await button('Cancel').click();
    await page.getByText('No job matches').waitFor();
    expect((await api.ended(id)).status).toBe('canceled');
  });

  it('shows the draws of a Stan program', async () => {
    await link('New job').click();
    await button('Sample').click();
    for (const chart of ['Histogram of chance', 'Trace of chance']) await drawn(chart);
    const mean = await region('Summary').getByRole('cell').nth(1).textContent();
    expect(Number(mean)).toBeCloseTo(15 / 22, 1);
  });

  it('shows a series with its segments, and a learning curve', async () => {
    const series = await api.upload(houses(60).map(({ area }, row) => ({ [TAG]: area + (row < 30 ? 0 : 900) })));
    await open(`jobs/${await api.submit({ type: 'changepoints', dataset: series })}`);
    await drawn(`${TAG} and its segments`);
    expect(await region('Segments').getByRole('row').last().textContent()).toMatch('Row 30');

    const environmentOptions = { rounds: 3, steps: 5 };
    await open(`jobs/${await api.submit({ type: 'policy', environment: 'pendulum', environmentOptions })}`);
    await drawn('The return in each round');
  });

  it('says what is missing', async () => {
    await open('models/none');
    expect(await page.getByRole('alert').textContent()).toMatch('"none"');
  });
});
