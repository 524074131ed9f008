// The entry file imports the library's module too. Only through this one does it get a chunk of its own.
export { Inspector as default } from 'scopewell/devtools';
