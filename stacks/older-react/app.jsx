// One page for the server and the browser, with a part of each entry that renders.
import { StrictMode, Suspense, useState } from 'react';
import { createContainer, scoped, scopeFamily, token, transient } from 'scopewell';
import { Inspector } from 'scopewell/devtools';
import {
  FamilyProvider,
  ScopeProvider,
  useAction,
  useOwned,
  useService,
  useServiceState,
} from 'scopewell/react';

export const User = token('User');
const Profile = token('Profile');
const Report = token('Report');

export const events = [];

const loadAs = (name) => ({
  deps: [User],
  async factory(user) {
    events.push(`+${name} of ${user}`);
    await new Promise((resolve) => setTimeout(resolve, 30));
    return { text: `${name} of ${user}`, dispose: () => events.push(`-${name} of ${user}`) };
  },
});

class Counter {
  #count = 0;
  #listeners = new Set();
  getSnapshot = () => this.#count;
  subscribe = (listener) => (this.#listeners.add(listener), () => this.#listeners.delete(listener));
  add() {
    this.#count++;
    this.#listeners.forEach((listener) => listener());
  }
}

export const bindings = [
  scoped(Profile, loadAs('profile')),
  transient(Report, loadAs('report')),
  scoped(Counter),
];
export const container = createContainer(bindings);

const markLive = (element) => void element?.setAttribute('data-live', 'yes');

export const Greeting = () => <h1 ref={markLive}>{useService(Profile).text}</h1>;
const Summary = () => <p>{useOwned(Report).text}</p>;

function Count() {
  const counter = useService(Counter);
  const add = useAction(() => counter.add());
  return <button onClick={() => add()}>{`Count ${useServiceState(Counter)}`}</button>;
}

export const tabsOf = (scope) => scopeFamily(scope, () => ({ name: 'tab' }));

export function App({ scope, tabs }) {
  const [open, setOpen] = useState(true);
  return (
    <StrictMode>
      <ScopeProvider scope={scope}>
        {open && (
          <Suspense fallback="Loading">
            <ScopeProvider name="page">
              <Greeting />
              <Summary />
              <FamilyProvider family={tabs} id="first">
                <Count />
              </FamilyProvider>
            </ScopeProvider>
          </Suspense>
        )}
        <button onClick={() => setOpen(false)}>Close</button>
        <Inspector scope={scope} />
      </ScopeProvider>
    </StrictMode>
  );
}
