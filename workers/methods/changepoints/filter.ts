/**
 * Bayesian on-line change-point detection with model selection, plain or under the β-divergence (Knoblauch,
 * "Optimization-centric generalizations of Bayesian inference", chapter 7). Each row uses earlier rows alone, so the
 * state after a row does not depend on where the rows were cut into jobs.
 */
import { type FilterSettings, mostLagsOf } from '../../../shared/contracts/changepoints.ts';
import type { Belief, Block } from './belief.ts';
import {
  emptyHistory,
  hasScale,
  isStuck,
  type Label,
  medianOf,
  nextMoment,
  remember,
  scalesOf,
  WARM_UP,
} from './history.ts';
import {
  anchor,
  learn,
  noiseStdsOf,
  type Reading,
  read,
  segmentOf,
  surprisesOf,
  tally,
  without,
} from './hypothesis.ts';
import { changesBefore, normalise, survivors } from './posterior.ts';
import { priorBlocks } from './regressors.ts';
import { rescale } from './rescaling.ts';
import { robustScore } from './robust-score.ts';
import type { FilterState, Frame, Hypothesis, Scene } from './state.ts';
import * as tuning from './tuning.ts';

function initialState({ designs, features, noiseShape, noiseRate, ...betas }: FilterSettings): FilterState {
  return {
    history: emptyHistory(designs[0].terms.length + features),
    hypotheses: [],
    best: null,
    blanks: 0,
    logEvidence: 0,
    noisePriors: designs.map(() => ({ shape: noiseShape, rate: noiseRate })),
    betaRunLength: betas.betaRunLength,
    betaParameters: betas.betaParameters,
    gradients: { count: 0, runLength: 0, parameters: 0 },
  };
}

export class Filter {
  readonly settings: FilterSettings;
  readonly state: FilterState;
  readonly series: number;
  readonly mostLags: number;
  /** [models, series] */
  readonly #priorBlocks: Block[][];

  constructor(settings: FilterSettings, state = initialState(settings)) {
    this.settings = settings;
    this.state = state;
    this.series = settings.designs[0].terms.length;
    this.mostLags = mostLagsOf(settings);
    this.#priorBlocks = settings.designs.map((design) => priorBlocks(design, settings));
  }

  /** The next row, were it to hold these values of the series and the features. It changes nothing. */
  sceneOf(values: (number | null)[], label?: Label): Scene {
    const { history } = this.state;
    const scales = this.settings.standardize ? scalesOf(history) : values.map(() => 1);
    return { moment: nextMoment(history.moments.at(-1), values, label), past: history.moments, scales };
  }

  observe(scene: Scene): void {
    const { history } = this.state;
    const { standardize } = this.settings;
    if (scene.moment.row >= (standardize ? WARM_UP : this.mostLags)) this.#absorb(scene);
    remember(history, scene.moment, this.mostLags);
    if (!standardize || scene.moment.row !== WARM_UP - 1) return;
    const scales = scalesOf(history);
    for (const moment of history.moments) this.#absorb({ moment, past: history.moments.slice(0, moment.row), scales });
  }

  /** Whether the series can be scored and forecast yet. */
  knows(series: number): boolean {
    return !this.settings.standardize || hasScale(this.state.history, series);
  }

  /** The log probability of no change since the last row that had a value. */
  get logSurvival(): number {
    return (this.state.blanks + 1) * Math.log1p(-this.settings.hazard);
  }

  /** For each model, the hypothesis that a segment begins at this row, with its prior weight. */
  newcomers({ moment }: Scene): Hypothesis[] {
    const { settings, state } = this;
    const logChange = state.best ? Math.log(-Math.expm1(this.logSurvival)) : 0;
    const earlierChanges = changesBefore(state.hypotheses, moment.row, settings.lookahead);
    // Rows before the first that can be scored belong to the first segment.
    const label = state.best || moment.row === 0 ? moment.label : state.history.firstLabel;
    return settings.designs.map(({ probability }, model) => ({
      start: moment.row,
      label,
      model,
      logWeight: logChange + Math.log(probability),
      pathScore: logChange + Math.log(probability),
      previous: state.best,
      earlierChanges,
      frames: moment.values.map((_, column) => this.#firstFrame(column, moment.row)),
      counts: Array(this.series).fill(0),
      means: Array(this.series).fill(0),
      ...this.#untaught(model),
      sensitivities: Array(tuning.tunedCount(settings)).fill(0),
    }));
  }

  #firstFrame(column: number, row: number): Frame | null {
    const { history, best } = this.state;
    if (!this.settings.standardize) return { centre: 0, scale: 1, row: 0 };
    // The first segment has no rival to lose to, so a spike in its first row must not decide its origin.
    if (best || !hasScale(history, column) || row >= WARM_UP) return null;
    return { centre: medianOf(history, column), scale: scalesOf(history)[column], row };
  }

  #untaught(model: number): Pick<Hypothesis, 'beliefs' | 'rows' | 'nudged'> {
    const { betaParameters, adaptBeta, groups } = this.settings;
    const beliefs = this.#prior(model);
    return {
      beliefs,
      rows: betaParameters > 0 || adaptBeta ? groups.map(() => []) : null,
      nudged: adaptBeta ? beliefs : null,
    };
  }

  #prior(model: number): Belief[] {
    const { shape, rate } = this.state.noisePriors[model];
    const blocks = this.#priorBlocks[model];
    return this.settings.groups.map((group) => ({ blocks: group.map((series) => blocks[series]), shape, rate }));
  }

  #absorb({ moment, past, scales }: Scene): void {
    const { settings, state } = this;
    const values = moment.values.map((value, column) => (column >= this.series || this.knows(column) ? value : null));
    if (values.slice(0, this.series).every((value) => value === null)) {
      state.blanks++;
      return;
    }
    const scene = { moment: { ...moment, values }, past, scales };
    const units = this.#unitsOfScores(scales);
    this.#branch(scene);
    const readings = state.hypotheses.map((hypothesis) => read(hypothesis, scene, settings));
    if (settings.adaptBeta) tuning.addErrorGradients(state, readings, scene, settings.groups);
    const stuck = this.#stuckSeries(values);
    for (const [index, hypothesis] of state.hypotheses.entries())
      this.#score(hypothesis, without(readings[index], stuck, settings.groups), units);
    state.logEvidence += normalise(state.hypotheses);
    const gradient = tuning.centreSensitivities(state.hypotheses);

    const leader = state.hypotheses.reduce((best, own) => (own.pathScore > best.pathScore ? own : best));
    const bestScore = leader.pathScore;
    const kept = survivors(state.hypotheses, leader, moment.row, settings.maxRunLengths);
    for (const [index, hypothesis] of state.hypotheses.entries()) {
      hypothesis.pathScore -= bestScore;
      if (kept.has(hypothesis)) this.#learn(hypothesis, readings[index], scene);
    }
    state.hypotheses = [...kept];
    normalise(state.hypotheses);
    state.best = segmentOf(leader, scales, settings.groups);
    if (settings.adaptBeta) tuning.adaptBetas(state, moment.row + 1);
    else if (gradient.length > 0)
      tuning.tunePriors(state, gradient, settings.priorLearningRate / Math.sqrt(moment.row + 1));
  }

  #branch(scene: Scene): void {
    const { state, logSurvival } = this;
    const newcomers = this.newcomers(scene);
    for (const hypothesis of state.hypotheses) {
      hypothesis.logWeight += logSurvival;
      hypothesis.pathScore += logSurvival;
    }
    state.hypotheses.push(...newcomers);
    state.blanks = 0;
  }

  /**
   * [series]: which to leave out of the scores. A stuck series' noise shrinks without end, so it would favour the oldest
   * segment over any change in the others.
   */
  #stuckSeries(values: (number | null)[]): boolean[] {
    const stuck = values.slice(0, this.series).map((value, series) => isStuck(this.state.history, series, value));
    return this.settings.standardize && stuck.includes(false) ? stuck : [];
  }

  /** A robust score depends on the units. In those of the current noise, a beta means the same for any series. */
  #unitsOfScores(scales: number[]): number[] {
    const { hypotheses, betaRunLength } = this.state;
    if (betaRunLength === 0 || !this.settings.standardize) return scales.map(() => 1);
    return hypotheses.length > 0 ? noiseStdsOf(hypotheses[0], scales, this.settings.groups) : scales;
  }

  #score(hypothesis: Hypothesis, reading: Reading, units: number[]): void {
    const { groups, adaptBeta, priorLearningRate } = this.settings;
    const surprises = surprisesOf(hypothesis, reading, units, groups);
    for (let group = 0; group < groups.length; group++) {
      const [belief, surprise] = [hypothesis.beliefs[group], surprises[group]];
      if (surprise.count === 0) continue;
      const score = robustScore(belief, surprise, this.state.betaRunLength);
      hypothesis.logWeight += score;
      hypothesis.pathScore += score;
      if (adaptBeta) tuning.addBetaSlope(hypothesis, belief, surprise, this.state.betaRunLength);
      else if (priorLearningRate > 0) tuning.addPriorSlopes(hypothesis, belief, surprise);
    }
  }

  #learn(hypothesis: Hypothesis, reading: Reading, scene: Scene): void {
    const { settings, state } = this;
    const priors = this.#prior(hypothesis.model);
    const learnFrom = ({ cases }: Reading): void =>
      learn(hypothesis, cases, priors, state.betaParameters, settings.window);
    const isAnchored = anchor(hypothesis, scene);
    tally(hypothesis, scene.moment);
    const moments = settings.standardize ? rescale(hypothesis, scene) : undefined;
    if (moments) {
      Object.assign(hypothesis, this.#untaught(hypothesis.model));
      for (const [index, moment] of moments.entries())
        learnFrom(read(hypothesis, { ...scene, moment, past: moments.slice(0, index) }, settings));
    } else learnFrom(isAnchored ? read(hypothesis, scene, settings) : reading);
  }
}
