// @vitest-environment jsdom
import { act, cleanup, fireEvent, render, renderHook, screen } from '@testing-library/react';
import { startTransition, StrictMode, Suspense, use, useState } from 'react';
import { createContainer, current, currentScope, singleton, token, value } from 'scopewell';
import { ScopeProvider, useHandler, useScope } from 'scopewell/react';
import { afterEach, expect, test } from 'vitest';

afterEach(cleanup);

const [User, WhoIsIt] = [token('User'), token('WhoIsIt')];
const container = createContainer([
  singleton(WhoIsIt, { deps: [current(User)], factory: (user) => user }),
]);
const whoIsIt = container.get(WhoIsIt);

const As = ({ user = 'ann', children }) => (
  <StrictMode>
    <ScopeProvider container={container} provide={[value(User, user)]}>
      {children}
    </ScopeProvider>
  </StrictMode>
);

test("a shared helper finds the user of the clicked button's provider", () => {
  const seen = [];
  const Button = () => <button onClick={useHandler(() => seen.push(whoIsIt()))} />;
  render(
    ['ann', 'bob'].map((user) => (
      <As key={user} user={user}>
        <Button />
      </As>
    )),
  );
  for (const button of screen.getAllByRole('button').reverse()) fireEvent.click(button);
  expect(seen).toEqual(['bob', 'ann']);
});

test("it runs at once in the component's own scope, and leaves none behind", () => {
  const useBoth = () => ({
    scope: useScope(),
    call: useHandler((a, b) => [currentScope(), a + b]),
  });
  const { scope, call } = renderHook(useBoth, { wrapper: As }).result.current;
  const [ambient, sum] = call(1, 2);
  expect(ambient).toBe(scope);
  expect(sum).toBe(3);
  expect(currentScope).toThrow('There is no ambient scope');
});

test('it keeps its identity, and calls the function of the last commit', async () => {
  const never = new Promise(() => {});
  const handlers = new Set();
  let show;
  function Label() {
    const [text, setText] = useState('first');
    const handler = useHandler(() => text);
    if (text !== 'first') handlers.add(handler);
    show = setText;
    return text === 'never committed' ? use(never) : text;
  }
  render(
    <As>
      <Suspense>
        <Label />
      </Suspense>
    </As>,
  );
  await act(async () => show('second'));
  await act(async () => startTransition(() => show('never committed')));
  expect([...handlers].map((handler) => handler())).toEqual(['second']);
});

test('it refuses what is no function', () => {
  expect(() => renderHook(() => useHandler(undefined), { wrapper: As })).toThrow(
    'useHandler() needs a function to run',
  );
});
