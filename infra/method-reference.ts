/** Writes the manual's list of methods from the catalogue. `npm run openapi` puts it in `docs/method-reference.md`. */
import { METHODS } from '../shared/contracts/methods/catalogue.ts';
import type { MethodListing } from '../shared/contracts/methods/entry.ts';
import { DEFAULT_METHODS, type JobTypeWithMethods, methodsOf } from '../shared/contracts/methods/job-methods.ts';

const GUIDES: Record<JobTypeWithMethods, string> = {
  train: '[Choosing a method](methods.md)',
  prune: '[Pruning](pruning.md)',
  sample: '[Sampling](sampling.md)',
  thin: '[Sampling](sampling.md)',
  fit: '[Fitting a distribution](fitting.md)',
  changepoints: '[Change points](changepoints.md)',
  prior: '[Learnt priors](learnt-priors.md)',
  policy: '[Policies](policies.md)',
};

const PREFACE = `<!-- Generated from the catalogue by \`npm run openapi\`. Do not edit. -->
# Method reference

Every method, by its type of job. A default method is in bold. An option shows its default, unless that depends on the
job. \`GET /methods\` and [openapi.yaml](../openapi.yaml) describe each option and give its range.
`;

export function methodReference(): string {
  return [PREFACE, ...(Object.keys(GUIDES) as JobTypeWithMethods[]).map(sectionOf)].join('\n');
}

function sectionOf(type: JobTypeWithMethods): string {
  const defaults: string[] = [DEFAULT_METHODS[type]].flat();
  const rows = methodsOf(type, METHODS).map((method) => {
    const name = defaults.includes(method.name) ? `**\`${method.name}\`**` : `\`${method.name}\``;
    return `| ${[name, method.summary, optionsOf(method)].map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
  });
  return `## \`${type}\`\n\nSee ${GUIDES[type]}.\n\n| Method | What it is | Options |\n| --- | --- | --- |\n${rows.join('')}`;
}

function optionsOf({ options }: MethodListing): string {
  return Object.entries(options.properties as Record<string, { default?: unknown }>)
    .map(([name, { default: value }]) => (value === undefined ? `\`${name}\`` : `\`${name}=${JSON.stringify(value)}\``))
    .join(', ');
}
