import { unnest } from '../../shared/arrays.ts';
import type { DiscreteMode, PredictionMode } from '../../shared/contracts/predictions.ts';
import { inMode } from '../methods/quantized/posterior.ts';
import type { Answer, Predictor, Query, TrainedModel } from './contract.ts';
import type { Internals } from './internals.ts';

const DEFAULT_MODE = 'analytic';

/** Each mode is a model of its own, which is loaded when it is first asked. For one caller at a time. */
export function modalPredictor(model: TrainedModel, load: (model: TrainedModel) => Promise<Predictor>): Predictor {
  const loaded = new Map<PredictionMode, Predictor>();

  async function predictorFor(mode: PredictionMode = DEFAULT_MODE): Promise<Predictor> {
    const predictor =
      loaded.get(mode) ?? (await load(mode === DEFAULT_MODE ? model : modelInMode(model, mode as DiscreteMode)));
    loaded.set(mode, predictor);
    return predictor;
  }

  return {
    async answer(queries): Promise<(Answer | Error)[]> {
      const answers = new Map<Query, Answer | Error>();
      for (const mode of new Set(queries.map(({ options }) => options.mode))) {
        const alike = queries.filter(({ options }) => options.mode === mode);
        const own = await (await predictorFor(mode)).answer(alike);
        for (const [index, query] of alike.entries()) answers.set(query, own[index]);
      }
      return queries.map((query) => answers.get(query) as Answer | Error);
    },
    evaluate: async (batches, mode) => (await predictorFor(mode)).evaluate(batches),
    async dispose(): Promise<void> {
      await Promise.all([...loaded.values()].map((predictor) => predictor.dispose()));
    },
  };
}

/** The model with the posterior and the calibration of one mode in place of the analytic ones. */
export function modelInMode({ summary, internals, arrays }: TrainedModel, mode: DiscreteMode): TrainedModel {
  const { modes, posterior, ...rest } = internals as Required<Internals>;
  return {
    summary,
    internals: { ...rest, posterior: inMode(posterior, mode), output: modes[mode] },
    arrays: { ...arrays, ...unnest(mode, arrays) },
  };
}
