// Fast Refresh takes a class that has only fields for a component. If a module exports nothing else,
// an edit of it then runs that module again but not its importers, which go on with the old class.
import { share } from '../basics/shared.ts';
import { hasFastRefresh } from './edits.ts';

/** The classes of services that Fast Refresh took for components when they were first seen. */
export const fieldClasses = (): Set<object> => share('fieldClasses', new Set<object>());

/** Whether Fast Refresh takes this for a component, though it is a class. */
export function looksLikeComponent(type: unknown): boolean {
  if (typeof type !== 'function' || !type.prototype) return false;
  return (
    Object.getPrototypeOf(type.prototype) === Object.prototype &&
    Object.getOwnPropertyNames(type.prototype).join() === 'constructor' &&
    /^[A-Z]/.test(type.name)
  );
}

/**
 * Gives such a class a method, which tells it from a component. That is in time for a class that is
 * bound while its own module loads. The method is one that it inherits anyway, so nothing else changes.
 */
export function noteClass(type: unknown): void {
  if (!hasFastRefresh() || typeof type !== 'function') return;
  noteClass(Object.getPrototypeOf(type));
  if (!looksLikeComponent(type)) return;
  const inherited = Object.getOwnPropertyDescriptor(Object.prototype, 'toLocaleString')!;
  Reflect.defineProperty(type.prototype, 'toLocaleString', inherited);
  fieldClasses().add(type);
}
