// Starts the WebAssembly worker that the page names.

importScripts(`${self.name}.js`);
// A rejected promise would not reach the page, and an error does.
wasm_bindgen({ module_or_path: `${self.name}_bg.wasm` }).catch((error) => self.reportError(error));
