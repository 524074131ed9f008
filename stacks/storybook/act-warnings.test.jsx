// @vitest-environment jsdom
// Storybook's `beforeAll` makes its `findBy…` queries tell React that the test is waiting. Without it,
// whatever suspends during a `play` logs two warnings, with or without Scopewell.
import { composeStory, setProjectAnnotations } from '@storybook/react-vite';
import { Suspense, use } from 'react';
import { expect, onTestFinished, test, vi } from 'vitest';
import preview from './.storybook/preview.jsx';
import meta, { Provider } from './orders.stories.jsx';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
setProjectAnnotations(preview);

const Text = ({ promise }) => use(promise);
const PlainReact = {
  render: () => (
    <Suspense>
      <Text promise={new Promise((resolve) => setTimeout(resolve, 200, 'Urgent 7'))} />
    </Suspense>
  ),
};
const play = ({ canvas }) => canvas.findByText('Urgent 7', {}, { timeout: 20_000 });

test.for(Object.entries({ Provider, PlainReact }))(
  'without that beforeAll, %s logs two act warnings',
  { timeout: 60_000 },
  async ([, story]) => {
    const error = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => error.mockRestore());
    await composeStory({ ...story, play }, meta).run();
    const warning = expect.stringContaining('A suspended resource finished loading inside a test');
    expect(error.mock.calls.map(([text]) => text)).toEqual([warning, warning]);
  },
);
