import { scoped } from 'scopewell';
import { Base } from './base.js';

export class Derived extends Base {
  static binding = scoped(this);
}
