import { ReactRefreshRspackPlugin } from '@rspack/plugin-react-refresh';
import { configWith } from './shared-config.mjs';

export default configWith('builtin:swc-loader', new ReactRefreshRspackPlugin());
