// A run that `inject` gives up leaves no private scope open, as the next run opens its own.
import {
  createContainer,
  inject,
  owned,
  promised,
  scoped,
  singleton,
  token,
  transient,
} from 'scopewell';
import { expect, test } from 'vitest';
import { tracked } from '../support/helpers.ts';

const [Config, Page] = [token('Config'), token('Page')];

async function draftsOf(optionsFor) {
  const log = [];
  const Draft = tracked('Draft', log);
  await createContainer([
    singleton(Config, { factory: async () => ({}) }),
    scoped(Draft),
    singleton(
      Page,
      optionsFor(() => inject(owned(Draft))),
    ),
  ]).getAsync(Page);
  return log;
}

test('a scope that is opened after the wait was caught is ended', async () => {
  const log = await draftsOf((opener) => ({
    factory() {
      const open = opener();
      try {
        inject(Config);
      } catch {}
      return { draft: open() };
    },
  }));
  expect(log).toEqual(['+Draft', '-Draft', '+Draft']);
});

test("an init that runs again loses its own scope, and the constructor's stays", async () => {
  const log = await draftsOf((opener) => ({
    factory: () => ({ draft: opener()() }),
    init: () => [opener()(), inject(Config)],
  }));
  expect(log).toEqual(['+Draft', '+Draft', '-Draft', '+Draft']);
});

test('the scope that a transient has opened stays, as the next run gets the same transient', async () => {
  const log = [];
  const [Draft, Editor] = [tracked('Draft', log), token('Editor')];
  await createContainer([
    singleton(Config, { factory: async () => ({}) }),
    scoped(Draft),
    transient(Editor, { factory: () => ({ draft: inject(owned(Draft))() }) }),
    singleton(Page, { factory: () => [inject(promised(Editor)), inject(Config)] }),
  ]).getAsync(Page);
  expect(log).toEqual(['+Draft']);
});
