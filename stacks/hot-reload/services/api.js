import { service } from 'scopewell';
import { Client } from './client.js';

export const Api = service('Api', () => new Client());
