/**
 * One move of the No-U-Turn sampler, in the multinomial form of Betancourt, "A Conceptual Introduction to Hamiltonian
 * Monte Carlo". The tree is built leaf by leaf on a stack, so a leapfrog step allocates nothing.
 */
import { log1pExp } from '../../numeric/logarithms.ts';
import type { Random } from '../../numeric/random.ts';
import type { Evaluating } from '../markov/contract.ts';
import { isDivergent, type Location, PhasePoint } from '../markov/leapfrog.ts';
import type { Metric } from '../markov/metric.ts';
import { Span } from './span.ts';

export class Trajectory {
  /** The doublings that were kept. */
  depth = 0;
  steps = 0;
  /** The most that the energy rose above the start's. */
  largestError = 0;
  /** Of the point that was drawn. */
  energy = 0;

  readonly #maxDepth: number;
  /** The end that last grew, and the other. */
  #head: PhasePoint;
  #tail: PhasePoint;
  /** The trajectory so far, and then the finished subtrees of the doubling in hand, largest first. */
  readonly #spans: Span[];
  #top = 0;
  /** The draw from the doubling in hand. */
  readonly #candidate: PhasePoint;
  /** A point's weight is its density, relative to the start's. */
  #logWeightOfDoubling = 0;
  #startEnergy = 0;
  #acceptances = 0;

  constructor(dimension: number, maxDepth: number) {
    this.#maxDepth = maxDepth;
    this.#head = new PhasePoint(dimension);
    this.#tail = new PhasePoint(dimension);
    this.#candidate = new PhasePoint(dimension);
    this.#spans = Array.from({ length: maxDepth + 1 }, () => new Span(dimension));
  }

  /** The mean, over all steps, of the chance that Metropolis would accept the point. */
  get acceptance(): number {
    return this.#acceptances / this.steps;
  }

  /** Moves `location` to a draw from a trajectory through it. */
  *travel(location: Location, metric: Metric, stepSize: number, random: Random): Evaluating {
    this.#launch(location, metric, random);
    let logWeight = 0;
    let step = stepSize;
    while (this.depth < this.#maxDepth) {
      if (random.uniform() < 0.5) {
        this.#reverse();
        step = -step;
      }
      const head = this.#head;
      for (let leaf = 0; leaf < 1 << this.depth; leaf++) {
        head.beginStep(metric, step);
        yield head;
        head.endStep(metric, step);
        if (!this.#weigh(leaf, random) || !this.#stack(leaf)) return;
      }
      this.depth++;
      // Favouring the new half leaves the target invariant, and carries the chain further.
      const logOdds = this.#logWeightOfDoubling - logWeight;
      if (random.uniform() < Math.exp(logOdds)) {
        this.#candidate.saveTo(location);
        this.energy = this.#candidate.energy();
      }
      logWeight += log1pExp(logOdds);
      if (!this.#merge()) return;
    }
  }

  #launch(location: Location, metric: Metric, random: Random): void {
    this.#head.launch(location, metric, random);
    this.#tail.copy(this.#head);
    this.#spans[0].begin(this.#head.momentum);
    this.#top = this.depth = this.steps = this.largestError = this.#acceptances = 0;
    this.#startEnergy = this.energy = this.#head.energy();
  }

  #reverse(): void {
    const head = this.#head;
    this.#head = this.#tail;
    this.#tail = head;
    this.#spans[0].reverse();
  }

  /** Makes the head the candidate, with a chance of its share of the doubling's weight. False if it has diverged. */
  #weigh(leaf: number, random: Random): boolean {
    const error = this.#head.energy() - this.#startEnergy;
    this.steps++;
    this.#acceptances += error > 0 ? Math.exp(-error) : 1;
    this.largestError = Math.max(this.largestError, error);
    if (isDivergent(error)) return false;
    const minusLogShare = leaf === 0 ? 0 : log1pExp(this.#logWeightOfDoubling + error);
    this.#logWeightOfDoubling = minusLogShare - error;
    if (leaf === 0 || random.uniform() < Math.exp(-minusLogShare)) this.#candidate.copy(this.#head);
    return true;
  }

  /** A leaf finishes a subtree for each 1 that ends its number in binary. False if one of them makes a U-turn. */
  #stack(leaf: number): boolean {
    this.#spans[++this.#top].begin(this.#head.momentum);
    for (let bits = leaf; bits & 1; bits >>= 1) if (!this.#merge()) return false;
    return true;
  }

  #merge(): boolean {
    const later = this.#spans[this.#top--];
    return this.#spans[this.#top].extend(later);
  }
}
