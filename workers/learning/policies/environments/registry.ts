import type { EnvironmentMaker } from './contract.ts';

/** The code behind each entry of `ENVIRONMENTS`, loaded when a job needs it. */
const SIMULATORS = new Map<string, () => Promise<EnvironmentMaker>>([
  ['deep-sea', async () => (await import('./finite.ts')).deepSea],
  ['wide-narrow', async () => (await import('./finite.ts')).wideNarrow],
  ['prior-mdp', async () => (await import('./finite.ts')).priorMdp],
  ['pendulum', async () => (await import('./pendulum.ts')).pendulum],
  ['cartpole-continuous', async () => (await import('./cart-pole.ts')).continuousCartPole],
  ['cartpole', async () => (await import('./cart-pole.ts')).cartPole],
  ['acrobot', async () => (await import('./acrobot.ts')).acrobot],
  ['mountain-car-grid', async () => (await import('./mountain-car.ts')).mountainCarGrid],
]);

export function loadEnvironment(name: string): Promise<EnvironmentMaker> {
  const load = SIMULATORS.get(name);
  if (!load) throw new Error(`The environment "${name}" has no code.`);
  return load();
}
