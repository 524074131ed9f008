import { checkWork, runInScope } from '../ambient/ambient.ts';
import { checkOptions, checkSignal } from '../core/basics/options.ts';
import { report } from '../core/basics/report.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { disposalOf } from '../core/instances/disposal.ts';
import { SCOPE_OPTIONS } from '../core/scopes/create-scope.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import type { Scope, ScopeOptions } from '../core/types/types.ts';
import { finishBuilds } from './finish-builds.ts';
import { watchBody } from './watch-body.ts';

/** The options of `withResponseScope`. Pass the request's `signal`, to hear of a client that leaves early. */
export interface ResponseScopeOptions extends ScopeOptions {
  /**
   * The platform's way to keep a request alive after its response. It is given a promise for the
   * scope's disposal and for any singleton that is still loading. Cloudflare Workers need it.
   */
  readonly waitUntil?: ((work: Promise<void>) => void) | undefined;
}

/**
 * Runs `respond` in a new child scope that is ambient, and returns its response. The scope is
 * disposed when the body has been sent, when it fails and when the client leaves.
 */
export async function withResponseScope(
  parent: Scope,
  respond: (scope: Scope) => Response | PromiseLike<Response>,
  options?: ResponseScopeOptions,
): Promise<Response> {
  const above = scopeRecordOf(parent, 'The first argument of withResponseScope()');
  checkWork(respond, 'withResponseScope');
  checkOptions(options, [...SCOPE_OPTIONS, 'waitUntil'], 'withResponseScope()');
  const { signal, waitUntil, ...scopeOptions } = options ?? {};
  checkSignal(signal);
  checkWaitUntil(waitUntil);
  if (signal?.aborted) throw signal.reason;

  const scope = parent.createScope(scopeOptions);
  let end!: () => void;
  // The response does not wait for the disposal, so its errors have no caller and are reported.
  const disposal = new Promise<void>((resolve) => (end = resolve))
    .then(() => {
      signal?.removeEventListener('abort', end);
      return disposalOf(scopeRecordOf(scope, 'The scope'));
    })
    .catch((error) => report(above, error));
  signal?.addEventListener('abort', end);
  try {
    // Workers stop a request's timers and I/O when it ends. A singleton that this request began to
    // build would then stay pending, and every later request would wait for it.
    waitUntil?.(disposal.then(() => finishBuilds(above)));
    const response = await runInScope(scope, () => respond(scope));
    if (typeof response?.status !== 'number' || response.body === undefined) {
      throw invalid('The function given to withResponseScope() did not return a Response');
    }
    if (response.body) return new Response(watchBody(response.body, scope, signal, end), response);
    end();
    return response;
  } catch (error) {
    end();
    throw error;
  }
}

function checkWaitUntil(waitUntil: unknown): void {
  const onWorkers = globalThis.navigator?.userAgent === 'Cloudflare-Workers';
  if (typeof waitUntil === 'function' || (waitUntil === undefined && !onWorkers)) return;
  throw invalid(
    'The `waitUntil` of withResponseScope() is not a function',
    'Cloudflare Workers need it: pass (work) => context.waitUntil(work).',
  );
}
