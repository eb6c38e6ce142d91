// The JSON forms of the Go package engine, which documents each field.

export type Dialect = "hll" | "sll" | "pot";

/** A program and everything else that decides its result. */
export interface Request {
  source: string;
  strategy?: string;
  dialect?: Dialect;
  goal?: string;
  budget?: number;
  files?: Record<string, string>;
  plain?: boolean;
  noCheck?: boolean;
}

/** An error or a warning. Lines and columns count from 1, columns in code points. */
export interface Diagnostic {
  file?: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  message: string;
  excerpt?: string;
}
