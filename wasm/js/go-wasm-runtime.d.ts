declare module "go-wasm-runtime";
