import { gzipSync } from 'node:zlib';
import { bundle, printTable } from './support.js';

const core = `export { createContainer, scoped, singleton, token } from 'scopewell';`;

const apps = {
  'Scopewell, container alone': core,
  'Scopewell, minimal app': `${core} export { ScopeProvider, useService } from 'scopewell/react';`,
  bunshi: `export { createScope, molecule, onMount, use, ScopeProvider, useMolecule } from 'bunshi/react';`,
  '@wroud/di-react': `export { createService, injectable, ServiceContainerBuilder } from '@wroud/di';
    export { ServiceProvider, useService, useServiceCreateScope } from '@wroud/di-react';`,
  redi: `export { createIdentifier, Inject, Injector } from '@wendellhu/redi';
    export { connectDependencies, useDependency } from '@wendellhu/redi/react-bindings';`,
};

export async function compareSizes() {
  const rows = [];
  for (const [title, source] of Object.entries(apps)) {
    const { outputFiles } = await bundle(source, {
      write: false,
      minify: true,
      external: ['react'],
    });
    rows.push([title, gzipSync(outputFiles[0].contents, { level: 9 }).length.toLocaleString('en')]);
  }
  printTable('Size, minified and gzipped, without React', ['Bundle', 'Bytes'], rows);
}
