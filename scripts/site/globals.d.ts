/** Defined in a worker by its generated script. Starts the module, or gives the exports of one that has started. */
declare function wasm_bindgen(options?: { module_or_path: string }): Promise<{ memory: WebAssembly.Memory }>;
