import { App } from './app.ts';
import { library } from './library.ts';

/** A tick that is queued from a microtask runs once no microtask is left. */
const atRest = () => new Promise((resolve) => queueMicrotask(() => process.nextTick(resolve)));

/** Runs `work`, and collects the errors that went to `reportError` or to nobody. */
async function catchingStrays(work) {
  const strays = { reported: [], unhandled: [] };
  const onUnhandled = (error) => strays.unhandled.push(error);
  const { reportError } = globalThis;
  globalThis.reportError = (error) => strays.reported.push(error);
  process.on('unhandledRejection', onUnhandled);
  try {
    await work();
    // Node looks for unhandled rejections only when no tick is left either.
    await new Promise(setImmediate);
    return strays;
  } finally {
    process.off('unhandledRejection', onUnhandled);
    globalThis.reportError = reportError;
  }
}

/** Plays a scenario on the real library. */
export async function run(scenario) {
  const app = new App(library);
  const strays = await catchingStrays(async () => {
    for (const ticks of app.play(scenario)) {
      if (ticks === undefined) await atRest();
      else for (let i = 0; i < ticks; i++) await Promise.resolve();
    }
  });
  return { app, ...strays };
}
