// Even inside quotes Mermaid reads HTML, Markdown and the words "direction TB".
const NEEDS_ENTITY = /[^\p{L}\p{N} ]|(?<=^| |direction) /gu;
// It looks for maths, icons, "\n" and its own placeholders after it has decoded the entities.
const NEEDS_JOINER = /\$(?=\$)|:(?=fa-)|\\(?=n)|ﬂ(?=°)|¶(?=ß)/g;
const INVISIBLE_JOINER = '\u2060';

/** Text that Mermaid shows as it is, inside the quotes of a label. */
export const escape = (text: string): string =>
  text
    .replace(NEEDS_JOINER, `$&${INVISIBLE_JOINER}`)
    .replace(NEEDS_ENTITY, (character) => `#${character.codePointAt(0)};`);
