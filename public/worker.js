// Starts the WebAssembly worker that the page names. Each worker's script defines `wasm_bindgen`.

importScripts(`${self.name}.js`);

const start = /** @type {(options: { module_or_path: string }) => Promise<unknown>} */ (wasm_bindgen);

// A rejected promise would not reach the page, and an error does.
start({ module_or_path: `${self.name}_bg.wasm` }).catch(reportError);
