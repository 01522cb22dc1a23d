// Version 1.16.3 ships without its declarations. It re-exports the common package.
declare module 'onnxruntime-node' {
  export * from 'onnxruntime-common';
}
