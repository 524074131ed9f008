import { checkOptions } from '../../core/basics/options.ts';
import { fault, invalid } from '../../core/basics/scope-error.ts';
import { scopeRecordOf } from '../../core/scopes/scope.ts';
import type { Scope } from '../../core/types/types.ts';
import { wholeGraph } from '../read/explore.ts';
import { chartsOf, type Limits } from './charts.ts';

/** The most that Mermaid draws unless its host allows more. Version 13 allows more edges. */
const MERMAID: Limits = { maxEdges: 500, maxTextSize: 50_000 };

/**
 * The bindings that a scope sees and what each depends on, as the source of a Mermaid flowchart.
 * Builds nothing. If they are more than Mermaid draws, this is the first of `toMermaidCharts`.
 */
export const toMermaid = (scope: Scope): string => draw(scope, MERMAID, 'toMermaid()')[0]!;

/**
 * As `toMermaid`, in as many flowcharts as Mermaid's limits call for. If you have raised the
 * settings of these names in Mermaid, pass them here.
 */
export function toMermaidCharts(
  scope: Scope,
  limits?: { readonly maxEdges?: number | undefined; readonly maxTextSize?: number | undefined },
): string[] {
  const what = 'toMermaidCharts()';
  checkOptions(limits, ['maxEdges', 'maxTextSize'], what);
  const limit = (name: keyof Limits, least: number): number => {
    const given = limits?.[name] ?? MERMAID[name];
    if (typeof given === 'number' && given >= least) return given;
    throw invalid(`The ${name} of ${what} is not a number from ${least} up`);
  };
  const checked = { maxEdges: limit('maxEdges', 0), maxTextSize: limit('maxTextSize', 10_000) };
  return draw(scope, checked, what);
}

function draw(scope: Scope, limits: Limits, what: string): string[] {
  const record = scopeRecordOf(scope, `The argument of ${what}`);
  if (scope.disposed) {
    throw fault('disposed', `${what} got a disposed scope`, 'Call it before dispose().');
  }
  return chartsOf(wholeGraph(record), limits);
}
