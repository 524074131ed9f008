// The door to all that the core does only in development.
import { beganInDevelopment, isDevelopment } from './is-development.ts';
import * as tasks from './tasks.ts';

/**
 * Calls `run` with the checks, the warnings and the advice, unless this is production. There a
 * bundler finds this function empty, and drops each call with its callback. It would keep a task
 * that the caller imported, which is why the caller is handed the tasks instead.
 */
export function inDevelopment<T>(run: (dev: typeof tasks) => T): T | undefined {
  try {
    // Joined by `&&`, these would keep esbuild from finding the function empty.
    if (beganInDevelopment) {
      if (process.env.NODE_ENV !== 'production') return run(tasks);
    }
  } catch (error) {
    // The error is the task's, unless it came from reading a `process` that is not there.
    if (isDevelopment()) throw error;
  }
}
