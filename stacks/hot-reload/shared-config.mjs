/** What webpack and Rspack have in common. `loader` is their SWC, and `plugin` their Fast Refresh. */
export const configWith = (loader, plugin) => ({
  mode: 'development',
  entry: './main.jsx',
  module: {
    rules: [
      {
        test: /\.jsx?$/,
        exclude: /node_modules/,
        loader,
        options: {
          jsc: {
            target: 'es2022',
            parser: { syntax: 'ecmascript', jsx: true },
            transform: { react: { runtime: 'automatic', development: true, refresh: true } },
          },
        },
      },
    ],
  },
  plugins: [plugin],
  devServer: { hot: true, host: process.env.HOST, port: process.env.PORT },
});
