// The checks of a binding that decide which object its key gives, and so run in production too.
import { checkOptions } from '../basics/options.ts';
import { invalid } from '../basics/scope-error.ts';
import { NONE } from '../basics/shared.ts';
import { inDevelopment } from '../dev/development.ts';
import { notKey } from '../errors.ts';
import { isKey, type AnyKey } from '../types/keys.ts';
import type { BindingOptions, Lifetime } from '../types/model.ts';

const OPTIONS = [
  'deps',
  'class',
  'factory',
  'init',
  'dispose',
  'start',
  'await',
  'in',
  'eager',
  'silence',
];

export function checkBinding(lifetime: Lifetime, key: AnyKey, options: BindingOptions): void {
  if (!isKey(key)) throw notKey('The first argument', key);
  checkOptions(options, OPTIONS, key);
  const { deps = NONE, factory, eager, in: names } = options;
  // A circular import leaves `class` or `factory` undefined. That must not fall back on the key.
  const type = options.class ?? ('class' in options || 'factory' in options ? undefined : key);
  if (typeof (factory ?? type) !== 'function' || (factory !== undefined && type !== undefined)) {
    throw invalid(
      `${key.name} needs either a class or a factory`,
      inDevelopment((dev) => dev.adviseSource()),
    );
  }
  if (
    !Array.isArray(deps) ||
    (names !== undefined && lifetime !== 'scoped') ||
    (eager && lifetime === 'transient')
  ) {
    throw invalid(
      `${key.name} has an invalid option`,
      inDevelopment((dev) => dev.adviseOption()),
    );
  }
  inDevelopment((dev) => dev.checkShapeOfBinding(key, options));
}
