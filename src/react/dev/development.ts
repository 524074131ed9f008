// The door to all that the adapter does only in development. It works as core/development.ts does,
// and is a second one because the core cannot import these tasks.
import { isDevelopment } from '../../core/dev/is-development.ts';
import { wasEdited, watchForEdits } from './hot-reload.ts';
import { checkProps } from './check-props.ts';
import { afterAct, forgetRenderer } from '../model/react-internals.ts';
import { showKeyInDevTools } from './debug-value.ts';
import { checkKept, noteCommit, noteMiss, noteRetry } from './warnings.ts';

const tasks = {
  afterAct,
  checkKept,
  checkProps,
  forgetRenderer,
  noteCommit,
  noteMiss,
  noteRetry,
  showKeyInDevTools,
  wasEdited,
  watchForEdits,
};

type Tasks = typeof tasks;

/** Runs a task unless this is production, where a bundler drops the call and the task. */
export function inDevelopment<Name extends keyof Tasks>(
  name: Name,
  ...args: Parameters<Tasks[Name]>
): ReturnType<Tasks[Name]> | undefined;
export function inDevelopment(name: keyof Tasks, a?: unknown, b?: unknown): unknown {
  try {
    if (process.env.NODE_ENV !== 'production') return Reflect.apply(tasks[name], 0, [a, b]);
  } catch (error) {
    if (isDevelopment()) throw error;
  }
}
