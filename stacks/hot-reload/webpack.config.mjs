import ReactRefreshPlugin from '@pmmmwh/react-refresh-webpack-plugin';
import { configWith } from './shared-config.mjs';

export default configWith('swc-loader', new ReactRefreshPlugin());
