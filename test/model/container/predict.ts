// The contract does not say which of two things that become due together goes first. So the library
// is right if the reference model gives its trace under some order of tasks.
import { App } from './app.ts';
import { Reference } from './reference.ts';
import { Schedule } from './schedule.ts';

const MAX_ATTEMPTS = 2000;
const POSTPONE = -1;

/** The reference model's `trace` that agrees with `actual` for longest, and the cases it `reached`. */
export function predict(scenario, actual) {
  let best = attempt(scenario, actual, []);
  const open = [best];
  for (let left = MAX_ATTEMPTS; !best.agrees && open.length && left; left--) {
    const { value: choices, done } = open[0].variations.next();
    if (done) {
      open.shift();
      continue;
    }
    const next = attempt(scenario, actual, choices);
    if (next.matched > best.matched) open.unshift((best = next));
    else if (next.matched === best.matched) open.push(next);
  }
  return best;
}

/** Plays until the traces part. Tasks run in the order they became due, unless `choices` differ. */
function attempt(scenario, actual, choices) {
  const forks = [];
  const choose = (count) => (count > 1 ? (choices[forks.push(count) - 1] ?? 0) : 0);
  const schedule = new Schedule((count) => Math.max(choose(count), 0) % count);
  const { tasks, reached } = schedule;
  const app = new App(new Reference(schedule));
  let matched = 0;
  const agreesSoFar = () => {
    while (matched < actual.length && app.trace[matched] === actual[matched]) matched++;
    return matched === app.trace.length;
  };
  for (const _ of app.play(scenario)) {
    while (agreesSoFar() && tasks.length) {
      const choice = choose(tasks.length);
      if (choice === POSTPONE) tasks.push(tasks.shift());
      else tasks.splice(choice % tasks.length, 1)[0]();
    }
    if (!agreesSoFar()) break;
  }
  const agrees = agreesSoFar() && matched === actual.length;
  return { trace: app.trace, reached, matched, agrees, variations: variationsOf(choices, forks) };
}

/** Each way to differ at one fork, the latest first. */
function* variationsOf(choices, forks) {
  for (let at = forks.length - 1; at >= 0; at--) {
    const before = Array.from({ length: at }, (_, i) => choices[i] ?? 0);
    for (let choice = POSTPONE; choice < forks[at]; choice++) {
      if (choice !== (choices[at] ?? 0)) yield [...before, choice];
    }
  }
}
