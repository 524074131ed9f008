// Two factories that each ask for the other's promise after an `await` are in no chain of builds, so
// no check sees the cycle. Whether a factory awaits that promise cannot be told, so this only warns.
import { nameOf } from '../basics/kinds.ts';
import { pathOfWaits } from '../basics/waits.ts';
import type { Instance, Result } from '../types/model.ts';
import { warnOnce } from './warn.ts';

/** The loads that each build has been given a promise of. */
const promisedTo = /* @__PURE__ */ new WeakMap<Result, Set<Result>>();

/** `service` has reached for `target`, which is still loading. */
export function noteWaitFor(service: Instance, target: Result): void {
  if (!service.askedIn) return;
  promisedTo.set(service, (promisedTo.get(service) ?? new Set()).add(target));
  const path = pathOfWaits(target, service, (each) => promisedTo.get(each) ?? []);
  if (!path) return;
  const names = [service, ...path].map(({ binding }) => nameOf(binding.key));
  const message = `These services are loading, and each has asked for the next: ${names.join(' → ')}. If each awaits it, this cycle waits for ever. Move what they share into a third service.`;
  warnOnce({ code: 'async-cycle', message, binding: service.binding });
}
