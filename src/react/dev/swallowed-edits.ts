// A class that has only fields, and that another module binds or builds, is seen too late to keep Fast
// Refresh from taking it for a component. Nothing can then run its importers again but a reload.
import { isObject } from '../../core/basics/kinds.ts';
import { observe } from '../../core/basics/observe.ts';
import { fieldClasses, looksLikeComponent, noteClass } from '../../core/dev/field-classes.ts';
import { warn } from '../../core/dev/warn.ts';
import { beforeEachRefresh, type FamilyOf } from './react-in-development.ts';

/** Reloads the page after each edit that Fast Refresh keeps from the services. */
export function watchForSwallowedEdits(): void {
  observe((...[type, subject]) => {
    if (type === 'build') noteClassOf(subject.value);
  });
  beforeEachRefresh((familyOf) => setTimeout(() => reloadIfSwallowed(familyOf)));
}

function noteClassOf(instance: unknown): void {
  try {
    if (isObject(instance)) noteClass(Object.getPrototypeOf(instance)?.constructor);
  } catch {
    // A proxy may refuse to be read.
  }
}

/** If the importers did run again, the new class has been bound or built by now, and so has a method. */
function reloadIfSwallowed(familyOf: FamilyOf): void {
  for (const type of fieldClasses()) {
    const edited = familyOf(type)?.current ?? type;
    if (edited === type) continue;
    fieldClasses().delete(type);
    // React Native has no page to reload.
    if (!looksLikeComponent(edited) || typeof location === 'undefined' || !location.reload)
      continue;
    warn(
      `Fast Refresh took ${(type as { name: string }).name} for a component, as it has only fields, so the page is reloaded for the edit to take effect. Give the class a method to avoid that.`,
    );
    return location.reload();
  }
}
