import { METHODS } from '../shared/contracts/methods/catalogue.ts';
import type { SupervisedModel } from '../shared/contracts/models.ts';
import { CredenceError, quote } from '../shared/errors.ts';

/** Refuses a model that is not draws of a network. Of a method that the operator has added, only a worker can tell. */
export function assertNetworks({ method, insights }: SupervisedModel, treated: 'exported' | 'pruned'): void {
  const entry = METHODS.find(({ name }) => name === method);
  // On a grid, `auto` selects nothing: it trains one ensemble of networks.
  if (!entry || entry.isExportable || (method === 'auto' && !insights.selections)) return;
  const choices = METHODS.filter(({ isExportable }) => isExportable).map(({ name }) => quote(name));
  throw new CredenceError(
    'invalid-request',
    `Only a model made of networks alone can be ${treated}, and this one, of method "${method}", is not. Train with one of ${choices.join(', ')}.`,
  );
}
