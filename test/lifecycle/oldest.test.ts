// `npm run test:stacks -- older-react` runs each supported version at length, and in a browser.
// A longer run here: MODEL_RUNS=5000 MODEL_SEED=7 npx vitest run test/lifecycle/oldest.test.ts
import { version } from 'react-oldest';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { testOnReact } from './other-react.ts';

test('the peer range begins with the React that is tested here', () => {
  expect(version).toMatch(/^18\.3\./);
  expect(manifest.peerDependencies.react).toBe('^18.3.0 || ^19.0.0');
});

const alias = { react: 'react-oldest', 'react-dom': 'react-dom-oldest' };
const numRuns = Number(process.env.MODEL_RUNS ?? 60);
const seed = Number(process.env.MODEL_SEED ?? 1);
testOnReact(version, () => ({ alias }), { numRuns, seed });
