// The door to all that the adapter does only in development. It repeats the core's door, because
// the core cannot import these tasks, and a bundler drops a call only if the function is empty.
import { beganInDevelopment, isDevelopment } from '../../core/dev/is-development.ts';
import * as tasks from './tasks.ts';

/** Calls `run` with the tasks, unless this is production. There a bundler drops the call. */
export function inDevelopment<T>(run: (dev: typeof tasks) => T): T | undefined {
  try {
    // Joined by `&&`, these would keep esbuild from finding the function empty.
    if (beganInDevelopment) {
      if (process.env.NODE_ENV !== 'production') return run(tasks);
    }
  } catch (error) {
    if (isDevelopment()) throw error;
  }
}
