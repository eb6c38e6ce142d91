export type JSONObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JSONObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const sameJSON = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
