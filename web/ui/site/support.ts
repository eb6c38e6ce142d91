/** The oldest browsers that have all that the site uses. docs/playground.md says the same. */
const supported = "Chrome or Edge 123, Firefox 121, Safari 17.5, or a later version";

/** The error for a browser that lacks a feature. Its message is for the user. */
export const unsupported = (task: string, feature: string) =>
  new Error(`This browser cannot ${task}: it lacks ${feature}, or has that turned off. Residua needs ${supported}.`);
