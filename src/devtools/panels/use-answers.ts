import { useEffect, useReducer } from 'react';
import { textOf } from '../answers/say.ts';
import type { Answer, Subject } from '../model.ts';
import type { Reader } from '../read/reader.ts';

const POLL_MS = 500;

const digestOf = (answers: readonly Answer[]): string =>
  answers.flatMap(({ sentences }) => sentences.map(textOf)).join('\n');

/** The answers for a subject. Some change with no event, as when React shows what it had hidden. */
export function useAnswers(reader: Reader, subject: Subject): Answer[] {
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  const answers = reader.answersFor(subject);
  const digest = digestOf(answers);
  useEffect(() => {
    const check = (): unknown => digestOf(reader.answersFor(subject)) === digest || renderAgain();
    const timer = setInterval(check, POLL_MS);
    return () => clearInterval(timer);
  }, [reader, subject, digest]);
  return answers;
}
