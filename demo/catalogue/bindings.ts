import { singleton, type Bindings } from 'scopewell';
import { Database } from '../storage/database.ts';
import { Catalogue } from './catalogue.ts';

export const catalogueBindings: Bindings = [
  // Eager, so that it is warm by the time the first form opens.
  singleton(Catalogue, { eager: true, deps: [Database], factory: (db) => Catalogue.load(db) }),
];
