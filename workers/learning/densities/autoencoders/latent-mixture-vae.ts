import type { Cell } from '../../../../shared/contracts/columns.ts';
import { componentsOf, type LatentMixtureOptions } from '../../../../shared/contracts/methods/autoencoders.ts';
import { clamp } from '../../../numeric/statistics.ts';
import type { Fitted, Fitter } from '../contract.ts';
import { fitAutoencoder, type Outcome } from './fit.ts';
import { display } from './reconstruct.ts';

const DRAWS_OF_A_COMPONENT = 100;

export const fitLatentMixtureVae: Fitter<LatentMixtureOptions> = (sample, options, context) => {
  const { weights, concentration = 1, spread } = options;
  const components = componentsOf(options);
  // A flat Dirichlet's fractions are Beta(1, the components still to come).
  const concentrations = Array.from({ length: components - 1 }, (_, index) =>
    weights === 'dirichlet' ? components - 1 - index : concentration,
  );
  const centres = Array.from(
    { length: components },
    (_, index) => (spread * (2 * index + 1 - components)) / Math.max(1, components - 1),
  );
  const variant = {
    latent: { type: 'mixture', concentrations, centres } as const,
    codeSize: (values: number): number => clamp(values, 2, 10),
    review: (outcome: Outcome) => drawEachComponent(components, outcome),
  };
  return fitAutoencoder(sample, options, variant, context);
};

async function drawEachComponent(
  components: number,
  { inference, fields, random }: Outcome,
): Promise<Pick<Fitted, 'tables'>> {
  const rows: Cell[][] = [];
  const asCell = (value: unknown): Cell => (Array.isArray(value) ? JSON.stringify(value) : (value as Cell));
  for (let component = 0; component < components; component++) {
    for (const drawn of await inference.draw(DRAWS_OF_A_COMPONENT, random, component))
      rows.push([component, ...fields.map((field, place) => asCell(display(drawn[place], field)))]);
  }
  const names = fields.map(({ name }) => name);
  let label = 'component';
  while (names.includes(label)) label = `latent.${label}`;
  return { tables: [{ name: 'components.csv', header: [label, ...names], rows }] };
}
