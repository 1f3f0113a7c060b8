import type { Answer, Answerer, Query } from './contract.ts';

/** For a model that gains nothing by answering several queries together. */
export function oneByOne(
  answer: (query: Query) => Answer | Promise<Answer>,
  dispose: Answerer['dispose'] = async () => {},
): Answerer {
  return {
    async answer(queries): Promise<(Answer | Error)[]> {
      const answers: (Answer | Error)[] = [];
      for (const query of queries) {
        try {
          answers.push(await answer(query));
        } catch (error) {
          answers.push(error as Error);
        }
      }
      return answers;
    },
    dispose,
  };
}
