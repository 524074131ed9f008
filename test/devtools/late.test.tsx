// @vitest-environment jsdom
import { screen } from '@testing-library/react';
import { createContainer, scoped, singleton } from 'scopewell';
import { expect, test } from 'vitest';
import { tracked } from '../support/helpers.ts';

const [Api, Draft] = [tracked('Api'), tracked('Draft')];
const container = createContainer([singleton(Api), scoped(Draft)]);
container.get(Api);

const { inspect, log, showList } = await import('./panel.tsx');

test('an inspector that is loaded late says what it has missed, and claims no start-up', async () => {
  container.createScope({ name: 'form' }).get(Draft);
  inspect(container);
  expect(log()).toEqual([
    'built Draft in form #1',
    'opened form #1',
    'earlier built Api in container',
    'earlier opened container',
  ]);
  await showList('Timeline');
  expect(screen.getByLabelText('Builds to show').textContent).not.toContain('Start-up');
  expect(screen.getByText(/^Built before the recording began/).textContent).toMatch(
    /not timed: 1\. To see the start-up, import 'scopewell\/devtools'/,
  );
});
