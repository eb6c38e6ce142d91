/** The value of an action, or `otherwise` if it throws. */
export function attempt<Value>(action: () => Value, otherwise: Value): Value {
  try {
    return action();
  } catch {
    return otherwise;
  }
}
