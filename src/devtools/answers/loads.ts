// Answers what a build is waiting for.
import { waitsOf } from '../../core/basics/waits.ts';
import type { Instance, Result } from '../../core/types/model.ts';
import { codeOf } from '../labels.ts';
import type { Sentence } from '../model.ts';
import { listOf, mention, say, sayEach } from './say.ts';

const isInstance = (result: Result): result is Instance => 'binding' in result;

/** The builds behind pending results. A relationship such as `all` stands for those that it waits for. */
const buildsIn = (results: readonly Result[]): Instance[] =>
  results.flatMap((each) => (isInstance(each) ? [each] : buildsIn(waitsOf(each))));

/** What each of these pending builds waits for, and then what those wait for in turn. */
export function describeLoads(instances: readonly Instance[]): Sentence[] {
  const builds = new Set(instances.filter(({ pending }) => pending));
  for (const build of builds) for (const next of buildsIn(waitsOf(build))) builds.add(next);
  return sayEach([...builds], (build) => say`${mention(build)} waits for ${causeOf(build)}.`);
}

function causeOf(build: Instance): Sentence {
  const awaited = [...new Set(buildsIn(waitsOf(build)))];
  const names = listOf(awaited.map(mention));
  if (!awaited.length) return say`its ${build.isInitialising ? 'init' : 'factory'}`;
  if (!build.waitsFor) return say`${names} in its deps`;
  const code = build.isInitialising ? 'init' : codeOf(build.binding);
  return say`${names}, which it injects. Its ${code} then runs again`;
}
