// Plays the scenarios on one renderer, and prints how each ended as JSON. It needs no test runner,
// so that Hermes can run it too.
import { createElement } from 'react';
import { createContainer, inject, scoped, token } from 'scopewell';
import { useService } from 'scopewell/react';
import { scenarios } from './scenarios.js';

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

async function until(read, expected) {
  const actual = () => JSON.stringify(read());
  for (const end = Date.now() + 5000; actual() !== JSON.stringify(expected); await sleep(5)) {
    if (Date.now() > end) throw new Error(`Expected ${JSON.stringify(expected)}, got ${actual()}`);
  }
}

function createStage({ Text, createRoot }) {
  const root = createRoot();
  const events = [];
  const Name = token('Name');
  const create = (name) => ({ name, dispose: () => void events.push(`dispose ${name}`) });
  function start({ name }) {
    events.push(`start ${name}`);
    return () => void events.push(`stop ${name}`);
  }
  function load(name) {
    events.push(`load ${name}`);
    return sleep(20).then(() => create(name));
  }
  const [Screen, Slow] = [token('Screen'), token('Slow')];
  const container = createContainer([
    scoped(Screen, { factory: () => create(inject(Name)), start }),
    scoped(Slow, { deps: [Name], factory: load }),
  ]);
  return {
    ...root,
    container,
    events,
    Name,
    Screen,
    Slow,
    Text,
    sleep,
    until,
    Show: ({ of = Screen, hook = useService }) => createElement(Text, null, hook(of).name),
    shows: (text) => until(root.text, text),
    /** Waits until exactly these events have happened since the last call. */
    logs: (...expected) => until(() => events, expected).then(() => (events.length = 0)),
  };
}

export async function playAll(renderer, applies = () => true) {
  const outcomes = {};
  for (const name of Object.keys(scenarios).filter(applies)) {
    const problems = [];
    console.error = console.warn = (...parts) => problems.push(parts.join(' '));
    const stage = createStage(renderer);
    await scenarios[name](stage).catch((error) => problems.push(String(error)));
    stage.unmount();
    await sleep(20);
    if (!stage.container.disposed) await stage.container.dispose();
    outcomes[name] = problems.join('\n') || 'passed';
  }
  console.log(JSON.stringify(outcomes));
}
