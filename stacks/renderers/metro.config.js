const config = require('@react-native/metro-config').getDefaultConfig(__dirname);

const RENDERERS = 'react-native/Libraries/Renderer/implementations';

config.resolver.resolveRequest = (context, name, platform) => {
  if (name.startsWith('react-native/Libraries/ReactPrivate/')) {
    return { type: 'sourceFile', filePath: require.resolve('./native-side.js') };
  }
  const fabric = `${RENDERERS}/ReactFabric-${context.dev ? 'dev' : 'prod'}`;
  return context.resolveRequest(context, name === 'react-native-fabric' ? fabric : name, platform);
};

module.exports = config;
