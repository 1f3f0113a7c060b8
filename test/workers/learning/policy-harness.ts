import { queryOf } from '../../../api/predictions/query.ts';
import { openDevice } from '../../../workers/engine/open-device.ts';
import { loadAnswerer } from '../../../workers/learning/answerers.ts';

export { runPolicy } from '../../../bench/policies/run.ts';

const LIMITS = { predictRows: 100_000, draws: 10_000_000 };

/** Loads a version, by default as the store would give it back. `ask` takes the body of a `/predict` request. */
export async function servePolicy(version, { stored = true } = {}) {
  const { features, targets, policy, method } = version;
  const { arrays, ...internals } = version.posterior;
  const posterior = stored
    ? { ...JSON.parse(JSON.stringify(internals)), arrays: structuredClone(arrays) }
    : version.posterior;
  const model = { task: 'policy', method, features, targets, policy, warnings: [] };
  const answerer = await loadAnswerer(posterior, model, await openDevice('cpu'));
  const query = (request) => JSON.parse(JSON.stringify(queryOf({ seed: 1, ...request }, model, LIMITS)));
  return {
    answerer,
    query,
    async ask(request) {
      const [answer] = await answerer.answer([query(request)]);
      if (answer instanceof Error) throw answer;
      return answer;
    },
    dispose: () => answerer.dispose(),
  };
}
