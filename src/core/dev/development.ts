// The door to all that the core does only in development.
import * as advice from './advice.ts';
import * as checks from './checks.ts';
import * as edits from './edits.ts';
import { isDevelopment } from './is-development.ts';
import * as events from './tell.ts';

type Tasks = typeof advice & typeof checks & typeof edits & typeof events;

const taskNamed = (name: keyof Tasks): (() => unknown) =>
  Reflect.get(advice, name) ??
  Reflect.get(checks, name) ??
  Reflect.get(events, name) ??
  Reflect.get(edits, name);

/**
 * Runs a check, or gives the advice for an error, unless this is production. There a bundler finds
 * the body empty, and drops the calls and these modules. It would keep a function that was passed
 * in, and any call to one with a rest parameter, so tasks go by name and take three arguments.
 */
export function inDevelopment<Name extends keyof Tasks>(
  name: Name,
  ...args: Parameters<Tasks[Name]>
): ReturnType<Tasks[Name]> | undefined;
export function inDevelopment(name: keyof Tasks, a?: unknown, b?: unknown, c?: unknown): unknown {
  try {
    if (process.env.NODE_ENV !== 'production') return Reflect.apply(taskNamed(name), 0, [a, b, c]);
  } catch (error) {
    // The error is the task's, unless it came from reading a `process` that is not there.
    if (isDevelopment()) throw error;
  }
}
