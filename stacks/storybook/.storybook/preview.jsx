import { createTestScope } from 'scopewell/testing';
import { container } from '../app.jsx';

let fixture, run;

export default {
  async beforeEach({ abortSignal, parameters }) {
    if (run === abortSignal) return; // Only the args changed.
    run = abortSignal;
    await fixture?.dispose();
    fixture = createTestScope(container, { overrides: parameters.overrides });
  },
  decorators: [(Story) => fixture.wrapper({ children: <Story /> })],
  parameters: { docs: { story: { inline: false } } },
};
