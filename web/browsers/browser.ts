/** As much of a browser as the main path needs. Clicks and keys are real input, as a user's are. */
export interface Browser {
  goto(url: string): Promise<void>;
  reload(): Promise<void>;
  /** Runs a function in the page. It is sent as text, so it cannot use its surroundings. */
  evaluate<Argument, Value>(script: (argument: Argument) => Value | Promise<Value>, argument: Argument): Promise<Value>;
  click(selector: string): Promise<void>;
  type(text: string): Promise<void>;
  /** Presses a key while Control is down. */
  control(key: "a" | "v"): Promise<void>;
  close(): Promise<void>;
}

/** Starts a browser with an empty profile, whose only way out is the proxy on this port of loopback. */
export type Launch = (proxyPort: number) => Promise<Browser>;

export const viewport = { width: 1440, height: 900 };

export function setting(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set: run these tests with "go run ./build browsers"`);
  return value;
}
