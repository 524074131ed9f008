// Packs the library, installs it beside the peers and prints the tables: npm run bench [section…]
import { execSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';

// Imported late, as they need what `install` installs.
const sections = {
  container: async () => (await import('./container/compare.js')).compareContainers(),
  demo: async () => (await import('./demo/measure.js')).measureDemo(),
  async growth() {
    // This section loads the package without a bundler, as a server does.
    process.env.NODE_ENV = 'production';
    await (await import('./container/growth.js')).growContainer();
  },
  inspector: async () => (await import('./inspector/measure.js')).measureInspector(),
  plugin: async () => (await import('./plugin/measure.js')).measurePlugin(),
  react: async () => (await import('./react/compare.js')).compareReact(),
  size: async () => (await import('./size.js')).compareSizes(),
  types: async () => (await import('./types/compare.js')).compareTypeChecks(),
};

function install() {
  const here = new URL('.', import.meta.url);
  const run = (command) => execSync(command, { cwd: here, stdio: ['ignore', 'ignore', 'inherit'] });
  const { name, version } = JSON.parse(readFileSync(new URL('../package.json', here), 'utf8'));
  const packed = `${name}-${version}.tgz`;
  run('npm ci --loglevel error');
  run('npm pack .. --loglevel error');
  run(`npm install --no-save --loglevel error ./${packed}`);
  rmSync(new URL(packed, here));
}

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
if (unknown) {
  console.error(
    `There is no section "${unknown}". Choose from ${Object.keys(sections).join(', ')}.`,
  );
  process.exit(2);
}
install();
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of chosen.length ? chosen : Object.keys(sections)) await sections[name]();
