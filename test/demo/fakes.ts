import { Locks } from 'scopewell/lock';
import { fake } from 'scopewell/testing';
import { SourceView } from '../../demo/guide/source-view.ts';
import { Api } from '../../demo/storage/api.ts';
import { sampleCustomers, sampleOrders, sampleProducts } from '../../demo/storage/sample-data.ts';

/** An API that serves the sample data. */
export const sampleApi = (members = {}) =>
  fake(Api, {
    products: async () => sampleProducts,
    customers: async () => sampleCustomers,
    orders: async () => sampleOrders.toReversed(),
    order: async (id) => sampleOrders.find((order) => order.id === id),
    auditEntries: async () => [],
    ...members,
  });

export const lock = {
  held: true,
  signal: new AbortController().signal,
  critical: async (work) => work(),
  wasInterrupted: async () => false,
};

export const freeLocks = fake(Locks, { tryAcquire: async () => lock });

export const noSources = fake(SourceView, () => null);
