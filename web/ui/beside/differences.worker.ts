// The comparison of two residuals, which is loaded only when asked for, and may be quadratic.
import { differences, type Lines } from "./differences.ts";

self.onmessage = ({ data: [left, right] }: MessageEvent<[Lines, Lines]>) => self.postMessage(differences(left, right));
