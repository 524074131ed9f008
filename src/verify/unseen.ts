// Without building, `verify` cannot see what a service injects. This finds the services that may.
import { bindingRecordOf } from '../core/lookup/public-binding.ts';
import type { Listing } from '../core/types/model.ts';
import { wrappedBy } from '../graph/layer.ts';
import type { Graph } from './graph.ts';
import type { VerifyWarning } from './types.ts';
import { warning } from './warnings.ts';

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/g;

/** A call of an imported `inject`, as compilers write it. Another object's method is not one. */
const CALLS = [
  // As written, or with a bundler's suffix. What has a body after it defines a method.
  /(?<![\w$.#])inject(?:\$?\d+)?\s*\((?![^()]*\)\s*\{)/,
  // From a module object, in CommonJS, webpack and Vitest.
  /\(0,\s*[\w$]+\.inject\)\s*\(/,
  /(?:scopewell\w*|_import_\d+__)\.inject\s*\(/i,
];

/** Whether a function, or a class or one that it extends, calls `inject` in its own source. */
function showsInject(code: unknown): boolean {
  if (typeof code !== 'function') return false;
  const source = Function.prototype.toString.call(code).replace(COMMENT_OR_STRING, '');
  return CALLS.some((call) => call.test(source)) || showsInject(Object.getPrototypeOf(code));
}

function mayInject({ binding, carried }: Listing): boolean {
  if (binding.injected) return true;
  const layer = wrappedBy(binding);
  if (layer) return showsInject(layer.wrap);
  const code = binding.factory ?? binding.class;
  // A service that binds itself and lists no deps is written in the style that injects.
  const isStatic = bindingRecordOf(Object.getOwnPropertyDescriptor(binding.key, 'binding')?.value);
  const bindsItself = carried || isStatic === binding;
  return (
    !!code &&
    !binding.forward &&
    ((bindsItself && !binding.deps.length) || [code, binding.init].some(showsInject))
  );
}

/** A warning for each binding that may have edges which the graph lacks. */
export const unseenInjects = (graph: Graph): VerifyWarning[] =>
  [...new Set(graph.nodes.map((node) => node.listing!))]
    .filter(mayInject)
    .flatMap(({ binding }) => {
      const message = `${binding.key.name} may call inject(), and what it injects has not been checked. Await verify(bindings, { build: true }), or list its dependencies in deps.`;
      return warning('unseen-inject', message, binding);
    });
