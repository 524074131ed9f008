// @vitest-environment jsdom
import { act, render } from '@testing-library/react';
import { Suspense } from 'react';
import { renderToReadableStream } from 'react-dom/server';
import { renderToReadableStream as renderOnEdge } from 'react-dom/server.edge';
import { createContainer, optional, singleton, token, value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { expect, onTestFinished, test, vi } from 'vitest';

const [Config, User] = [token('Config'), token('User')];
const Show = ({ of }) => String(useService(of));

async function textOf(stream) {
  await stream.allReady;
  return new Response(stream).text();
}

test("a request that is lent the container does not get the previous request's error", async () => {
  const factory = vi.fn().mockRejectedValueOnce(new Error('for Ann')).mockResolvedValue('loaded');
  const container = createContainer([singleton(Config, { factory })]);
  const errors = [];
  const serve = async () =>
    textOf(
      await renderToReadableStream(
        <ScopeProvider scope={container}>
          <Suspense>
            <Show of={Config} />
          </Suspense>
        </ScopeProvider>,
        { onError: (error) => void errors.push(error.message) },
      ),
    );
  await serve();
  expect([await serve(), errors]).toEqual([expect.stringContaining('loaded'), ['for Ann']]);
});

test("React's warning of two server renderers is shown, and a browser after a server needs none", async () => {
  const error = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => error.mockRestore());
  const page = (provide) => (
    <ScopeProvider provide={provide}>
      <Suspense>
        <Show of={optional(User)} />
      </Suspense>
    </ScopeProvider>
  );
  await textOf(await renderToReadableStream(page([value(User, 'Ann')])));
  const view = await act(async () => render(page()));
  expect(view.container.textContent).toBe('undefined');
  view.unmount();
  await textOf(await renderToReadableStream(page()));
  expect(error).not.toHaveBeenCalled();

  render(page()).unmount();
  await textOf(await renderOnEdge(page()));
  expect(error.mock.calls.flat()).toContainEqual(expect.stringContaining('multiple renderers'));
});
