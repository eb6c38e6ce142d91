import type { Dialect } from "../../../wasm/js/types.ts";

export const extensionOf = (dialect: Dialect): string => dialect;
