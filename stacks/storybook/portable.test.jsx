// @vitest-environment jsdom
import { composeStories, setProjectAnnotations } from '@storybook/react-vite';
import { afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import preview from './.storybook/preview.jsx';
import * as file from './orders.stories.jsx';

// Testing Library sets this where it is in use, and React warns about `act` only with it.
globalThis.IS_REACT_ACT_ENVIRONMENT = true;
beforeAll(setProjectAnnotations(preview).beforeAll);

const stories = composeStories(file);
const TEXTS = {
  Bare: 'Cart: 1',
  Family: 'Fragile 7Cart: 1',
  SameFamily: 'Heavy 7Cart: 1',
  Provider: 'Urgent 7Cart: 1',
  Loading: 'Loading',
};
const names = Object.keys(TEXTS);

let logs;
beforeEach(() => {
  globalThis.events = [];
  logs = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')];
});
afterEach(() => vi.restoreAllMocks());

test.for(names.flatMap((first) => names.map((second) => [first, second])))(
  '%s and then %s share nothing, reach nothing real and log nothing',
  { timeout: 60_000 },
  async (pair) => {
    for (const name of pair) {
      await stories[name].run();
      expect(document.body.textContent).toBe(TEXTS[name]);
    }
    expect(globalThis.events.join()).toMatch(/^(clean up,dispose,?)*$/);
    expect(logs.flatMap((log) => log.mock.calls)).toEqual([]);
  },
);
