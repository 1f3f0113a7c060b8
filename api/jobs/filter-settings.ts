/** From the options of a `changepoints` job to the settings of its filter. */
import type { Design, FilterSettings } from '../../shared/contracts/changepoints.ts';
import type { ChangepointOptions, SegmentModel } from '../../shared/contracts/methods/changepoints.ts';
import { CredenceError, quote, suggest } from '../../shared/errors.ts';

/** For one series. The density of several is smaller, and its power must be too. */
const USUAL_BETA = 0.1;

/** For each series, its rings of neighbours. */
type Rings = number[][][];

/** @param options with the defaults of one of the methods filled in */
export function filterSettings(options: ChangepointOptions, names: string[], features: number): FilterSettings {
  const { models, sharedNoise, neighbours, sites, radii, ...plain } = options as Required<ChangepointOptions>;
  const series = names.map((_, index) => index);
  const groups = sharedNoise ? [series] : series.map((own) => [own]);
  const rings = ringsOf({ neighbours, sites, radii }, names);
  const totalWeight = models.reduce((sum, { weight = 1 }) => sum + weight, 0);
  const designs = models.map((model, index) => ({
    name: nameOf(model),
    probability: (model.weight ?? 1) / totalWeight,
    trend: model.trend ?? false,
    terms: series.map((own) => termsOf(model, own, series, ringsFor(model, index, rings)[own])),
  }));
  const beta = options.window === undefined ? 0 : USUAL_BETA / groups[0].length;
  const unset = { priorLearningRate: 0, betaRunLength: beta, betaParameters: beta, adaptBeta: false, window: 0 };
  return { designs, groups, features, ...Object.assign(unset, plain) };
}

function nameOf({ lags = 0, trend, inputs = 'own' }: SegmentModel): string {
  if (lags === 0) return trend ? 'trend' : 'level';
  const kind = { own: 'ar', all: 'var', rings: 'spatial', 'ring-sums': 'spatial-sums' }[inputs];
  return `${kind}${lags}${trend ? '-trend' : ''}`;
}

function termsOf(model: SegmentModel, own: number, series: number[], rings: number[][] = []): Design['terms'][0] {
  const { lags = 0, inputs = 'own', depths } = model;
  return Array.from({ length: lags }, (_, index) => {
    const near = rings.slice(0, depths?.[index]).filter((ring) => ring.length > 0);
    const singly = (inputs === 'all' ? series : [own, ...near.flat()]).map((source) => [source]);
    return (inputs === 'ring-sums' ? [[own], ...near] : singly).map((sources) => ({ lag: index + 1, sources }));
  }).flat();
}

function ringsFor({ lags = 0, inputs, depths }: SegmentModel, index: number, rings?: Rings): Rings {
  const model = `"options.models[${index}]"`;
  if (inputs !== 'rings' && inputs !== 'ring-sums')
    return depths ? refuse(`${model} has "depths", which needs "inputs" of "rings" or "ring-sums".`) : [];
  if (depths && (depths.length !== lags || depths.some((depth, at) => depth > (depths[at - 1] ?? depth))))
    refuse(`${model} needs one of "depths" for each of its ${lags} lags, none above the one before.`);
  return rings ?? refuse(`${model} reads rings of neighbours. Give "options.neighbours", or "sites" and "radii".`);
}

function ringsOf({ neighbours, sites, radii }: ChangepointOptions, names: string[]): Rings | undefined {
  if (!sites !== !radii || (neighbours && sites))
    refuse('Give either "options.neighbours", or both "options.sites" and "options.radii".');
  if (sites && radii) return ringsByDistance(bySeries(sites, names, 'sites'), radii);
  if (!neighbours) return undefined;
  return bySeries(neighbours, names, 'neighbours').map((named, own) => {
    const rings = named.map((ring) => ring.map((name) => placeOf(name, names, 'neighbours')));
    const members = [own, ...rings.flat()];
    if (new Set(members).size === members.length) return rings;
    return refuse(
      `The rings of ${quote(names[own])} in "options.neighbours" must name each other series once at most.`,
    );
  });
}

function ringsByDistance(sites: number[][], radii: number[]): Rings {
  if (sites.some(({ length }) => length !== sites[0].length))
    refuse('Give each of "options.sites" the same number of coordinates.');
  if (radii.some((radius, index) => radius <= (radii[index - 1] ?? 0))) refuse('Put "options.radii" in rising order.');
  return sites.map((site, own) => {
    const distances = sites.map((other) => Math.sqrt(other.reduce((sum, at, axis) => sum + (at - site[axis]) ** 2, 0)));
    const places = distances.map((distance) => radii.findIndex((radius) => distance <= radius));
    return radii.map((_, ring) => places.flatMap((place, other) => (place === ring && other !== own ? [other] : [])));
  });
}

function bySeries<Value>(given: Record<string, Value>, names: string[], option: string): Value[] {
  for (const name of Object.keys(given)) placeOf(name, names, option);
  return names.map((name) =>
    Object.hasOwn(given, name) ? given[name] : refuse(`"options.${option}" lacks the series ${quote(name)}. Add it.`),
  );
}

function placeOf(name: string, names: string[], option: string): number {
  if (names.includes(name)) return names.indexOf(name);
  return refuse(`"options.${option}" names ${quote(name)}, which is not among "columns". ${suggest(name, names)}`);
}

function refuse(detail: string): never {
  throw new CredenceError('invalid-request', detail);
}
