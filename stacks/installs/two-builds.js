// `other` is another build with the same version number, as a second install from git may be.
import * as other from 'other';
import * as own from 'scopewell';

async function greet({ createContainer, inject, scoped, token, value, withScope }) {
  const [Name, Greeting] = [token('Name'), token('Greeting')];
  const container = createContainer([
    value(Name, 'Ann'),
    scoped(Greeting, { factory: () => `Hello, ${inject(Name)}` }),
  ]);
  return withScope(container, (scope) => scope.get(Greeting));
}

const greetings = [await greet(own), await greet(other), await greet(own)];
const mixed = await own
  .withScope(other.createContainer([]), () => {})
  .catch(({ code, message }) => `${code}: ${message}`);

console.log(JSON.stringify({ greetings, mixed }));
