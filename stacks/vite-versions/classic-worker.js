setTimeout(() => postMessage('ran'));
