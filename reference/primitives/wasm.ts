/** Node has these, and only the types of browsers declare them. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

/** The exports of a module that imports nothing. */
export const instanceOf = <Exports>(assembled: Uint8Array): Exports =>
  new WebAssembly.Instance(new WebAssembly.Module(assembled)).exports as Exports;
