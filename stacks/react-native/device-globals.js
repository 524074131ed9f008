// The Jest preset leaves Node's AbortController in place. This is the one that React Native
// installs on a device, whose signal has neither `throwIfAborted` nor `reason`.
const { AbortController, AbortSignal } = require('abort-controller/dist/abort-controller');

Object.assign(globalThis, { AbortController, AbortSignal });
