// Edits that keep every line need only this much of a source map library, so installing Scopewell
// brings no other package with it.

/** Puts `text` in place of a range, which is empty for an insertion. Neither has a line break. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Edited code, with the source map that leads back to the original. */
export interface Edited {
  code: string;
  map: { version: 3; sources: string[]; names: string[]; mappings: string };
}

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** A number as a source map writes it: the sign in the lowest bit, then five bits a digit. */
function encode(number: number): string {
  let text = '';
  let rest = number < 0 ? -number * 2 + 1 : number * 2;
  for (; rest > 31; rest >>>= 5) text += DIGITS[32 + (rest & 31)];
  return text + DIGITS[rest];
}

/** Applies edits, those at one position in their given order, and maps every word and sign. */
export function applyEdits(source: string, edits: readonly Edit[], file: string): Edited {
  let code = '';
  let mappings = '';
  let line = 0;
  let lineStart = 0;
  // How far the edits so far have moved the rest of this line.
  let shift = 0;
  // A mapping is written as its distance from the one before.
  const last = { line: 0, column: 0, generated: 0, isOnThisLine: false };

  function map(position: number): void {
    const column = position - lineStart;
    const generated = column + shift;
    if (last.isOnThisLine) mappings += ',';
    mappings += `${encode(generated - last.generated)}A${encode(line - last.line)}${encode(column - last.column)}`;
    last.line = line;
    last.column = column;
    last.generated = generated;
    last.isOnThisLine = true;
  }

  function copy(start: number, end: number): void {
    const text = source.slice(start, end);
    code += text;
    for (const token of text.matchAll(/\w+|\S|\n/g)) {
      if (token[0] !== '\n') {
        map(start + token.index);
        continue;
      }
      mappings += ';';
      line++;
      lineStart = start + token.index + 1;
      shift = last.generated = 0;
      last.isOnThisLine = false;
    }
  }

  let copied = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    copy(copied, start);
    map(start);
    code += text;
    shift += text.length - (end - start);
    copied = end;
  }
  copy(copied, source.length);
  return { code, map: { version: 3, sources: [file], names: [], mappings } };
}
