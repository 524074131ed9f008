import { checkWork, runInScope } from '../ambient/ambient.ts';
import { checkOptions, checkSignal } from '../core/basics/options.ts';
import { report } from '../core/basics/report.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { disposalOf } from '../core/instances/disposal.ts';
import { SCOPE_OPTIONS } from '../core/scopes/create-scope.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Scope, ScopeOptions } from '../core/types/types.ts';
import { finishBuilds } from './finish-builds.ts';
import { watchBody } from './watch-body.ts';

/** The options of `withResponseScope`. Pass the `request`, to hear of a client that leaves early. */
export interface ResponseScopeOptions extends ScopeOptions {
  /**
   * The request that is being answered. Its signal ends the scope, as `signal` does. On Node that
   * signal stops working once its request has been collected, so the scope keeps the request.
   */
  readonly request?: { readonly signal: AbortSignal } | undefined;
  /**
   * The platform's way to keep a request alive after its response. It is given a promise for the
   * scope's disposal and for any singleton that is still loading. Cloudflare Workers need it.
   */
  readonly waitUntil?: ((work: Promise<void>) => void) | undefined;
}

/** The request of each scope that is open. A scope's parent keeps it, and so its request, in memory. */
const requests = /* @__PURE__ */ new WeakMap<ScopeRecord, unknown>();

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
  checkOptions(options, [...SCOPE_OPTIONS, 'request', 'waitUntil'], 'withResponseScope()');
  const { request, signal, waitUntil, ...scopeOptions } = options ?? {};
  checkSignal(signal);
  checkRequest(request);
  checkWaitUntil(waitUntil);
  const signals = [request?.signal, signal].filter((each) => each !== undefined);
  for (const each of signals) if (each.aborted) throw each.reason;

  const scope = parent.createScope(scopeOptions);
  const record = scopeRecordOf(scope, 'The scope');
  requests.set(record, request);
  let end!: () => void;
  // The response does not wait for the disposal, so its errors have no caller and are reported.
  const disposal = new Promise<void>((resolve) => (end = resolve))
    .then(() => {
      for (const each of signals) each.removeEventListener('abort', end);
      requests.delete(record);
      return disposalOf(record);
    })
    .catch((error) => report(above, error));
  for (const each of signals) each.addEventListener('abort', end);
  try {
    // Workers stop a request's timers and I/O when it ends. A singleton that this request began to
    // build would then stay pending, and every later request would wait for it.
    waitUntil?.(disposal.then(() => finishBuilds(above)));
    const response = await runInScope(scope, () => respond(scope));
    if (typeof response?.status !== 'number' || response.body === undefined) {
      throw invalid('The function given to withResponseScope() did not return a Response');
    }
    if (response.body) return new Response(watchBody(response.body, scope, signals, end), response);
    end();
    return response;
  } catch (error) {
    end();
    throw error;
  }
}

function checkRequest(request: ResponseScopeOptions['request']): void {
  if (request === undefined || typeof request?.signal?.addEventListener === 'function') return;
  throw invalid(
    'The `request` of withResponseScope() has no signal',
    'Pass the Request of the Fetch API, which a framework may keep in a field of its own.',
  );
}

function checkWaitUntil(waitUntil: unknown): void {
  const onWorkers = globalThis.navigator?.userAgent === 'Cloudflare-Workers';
  if (typeof waitUntil === 'function' || (waitUntil === undefined && !onWorkers)) return;
  throw invalid(
    'The `waitUntil` of withResponseScope() is not a function',
    'Cloudflare Workers need it: pass (work) => context.waitUntil(work).',
  );
}
