import { scoped } from 'scopewell';
import { currency } from './currency.js';
import { Price } from './tokens.js';

export const bindings = [scoped(Price, { factory: () => currency() })];
