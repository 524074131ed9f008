// Writes the sentences of an answer, in which the names of scopes and services are links.
import type { Instance } from '../../core/types/model.ts';
import type { Mention, Sentence } from '../model.ts';
import type { ScopeTrace } from '../record/model.ts';
import { buildOf } from '../record/traces.ts';

type Filler = string | number | ScopeTrace | Mention | Sentence;

/** A tag for a template. A scope, a mention or another sentence may stand in its gaps. */
export const say = (texts: TemplateStringsArray, ...fillers: Filler[]): Sentence => ({
  parts: texts.flatMap((text, i) => [text, ...partsOf(fillers[i] ?? '')]).filter(Boolean),
});

function partsOf(filler: Filler): Sentence['parts'] {
  if (typeof filler !== 'object') return [String(filler)];
  if ('parts' in filler) return filler.parts;
  return ['to' in filler ? filler : { text: filler.name, to: { scope: filler } }];
}

export function mention(instance: Instance): Mention {
  const build = buildOf(instance);
  return { text: build.service, to: { scope: build.scope, binding: build.binding, build } };
}

const MOST_NAMES = 4;

/** `A, B and C`. Of a long list it names the first few, and counts the rest. */
export function listOf(fillers: readonly Filler[]): Sentence {
  const named = fillers.slice(0, MOST_NAMES);
  if (fillers.length > named.length) named.push(`${fillers.length - named.length} more`);
  const before = (i: number): string => (i === named.length - 1 ? ' and ' : ', ');
  return { parts: named.flatMap((each, i) => [...(i ? [before(i)] : []), ...partsOf(each)]) };
}

const MOST_SENTENCES = 10;

/** A sentence for each of the first few, and one that counts the rest. */
export function sayEach<T>(items: readonly T[], describe: (item: T) => Sentence): Sentence[] {
  const rest = items.length - MOST_SENTENCES;
  const sentences = items.slice(0, MOST_SENTENCES).map(describe);
  return rest > 0 ? [...sentences, say`And ${rest} more.`] : sentences;
}

export const textOf = ({ parts }: Sentence): string =>
  parts.map((part) => (typeof part === 'string' ? part : part.text)).join('');
