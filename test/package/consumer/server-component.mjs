import { createContainer, token, value } from 'scopewell';
import { ScopeProvider } from 'scopewell/react';

const container = createContainer([]);
const fromClientFile = { $$typeof: Symbol.for('react.client.reference') };

const outcomes = [
  { provide: [false, [value(token('User'), 'Ann')]] },
  { container },
  { scope: container },
  { signal: container.signal },
  { provide: [fromClientFile, null], container: fromClientFile },
  { name: 'page' },
].map((props) => {
  try {
    return ScopeProvider({ ...props, children: 'rendered' }).props.children;
  } catch ({ code, message }) {
    return `${code}: ${message}`;
  }
});
console.log(JSON.stringify(outcomes));
