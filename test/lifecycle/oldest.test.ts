// `npm run test:stacks -- older-react` runs each supported version at length, and in a browser.
import { version } from 'react-oldest';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { testOnReact } from './other-react.ts';

test('the peer range begins with the React that is tested here', () => {
  expect(version).toMatch(/^18\.3\./);
  expect(manifest.peerDependencies.react).toBe('^18.3.0 || ^19.0.0');
});

const alias = { react: 'react-oldest', 'react-dom': 'react-dom-oldest' };
testOnReact(version, () => ({ alias }), { numRuns: 60 });
