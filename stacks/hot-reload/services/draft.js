import { scoped } from 'scopewell';

export class Draft {
  static binding = scoped(this);
  label = 'draft v0';
}
