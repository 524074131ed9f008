import { Writable } from 'node:stream';
import { render, Text } from 'ink';
import { playAll } from './stage.js';

function createRoot() {
  let app;
  let frame = '';
  const write = (chunk, _, done) => ((frame = String(chunk)), done());
  const options = { stdout: new Writable({ write }), debug: true, patchConsole: false };
  return {
    render: (tree) => (app ? app.rerender(tree) : (app = render(tree, options))),
    unmount: () => app?.unmount(),
    text: () => frame.replace(/\s/g, ''),
  };
}

void playAll({ Text, createRoot }, (name) => !name.includes('Activity'));
