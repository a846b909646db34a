// Node has this global, but only the DOM's types declare it.
declare const WebAssembly: {
  Module: new (code: Buffer) => object;
  Instance: new <Exports>(module: object, imports?: object) => { exports: Exports };
};
