export default {
  ...(process.env.CACHE_COMPONENTS && { cacheComponents: true }),
  allowedDevOrigins: ['127.0.0.1'],
  experimental: { cpus: 1 },
};
