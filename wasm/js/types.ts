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

export interface Name {
  name: string;
  type?: string;
}

export interface TypedRange {
  line: number;
  column: number;
  endColumn: number;
  type: string;
}

/** What reading and typing tell. Beside errors it has only the notation, the warnings and the imports. */
export interface Summary {
  dialect: Dialect;
  typed: boolean;
  goalType?: string;
  inputs: Name[];
  functions: Name[];
  constructors: Name[];
  types: TypedRange[];
  errors: Diagnostic[];
  warnings: Diagnostic[];
  imports: string[];
  missingImports: string[];
}

export interface Strategy {
  name: string;
  summary: string;
}

/** A residual program, and the evidence for it. */
export interface Result {
  status: "complete" | "partial";
  reason?: string;
  strategy: string;
  residual: string;
  dialect: Dialect;
  nodes: number;
  size: number;
  micros: number;
  budget: number;
  unchanged?: boolean;
  neverFalse?: boolean;
  inputs: string[];
  warnings?: Diagnostic[];
  notes?: string[];
  summary?: string;
  check?: Agreement;
  growth?: Growth;
}

export interface Agreement {
  inputs: number;
  undecided?: number;
  message: string;
}

export interface Growth {
  input: string;
  residual: string;
  axis: string;
  shapes: string[] | null;
  need: Curves;
  name?: Curves;
}

export interface Curves {
  input: Curve;
  residual: Curve;
}

export interface Curve {
  growth: string;
  points: (Cost & { size: number })[];
}

export interface Cost {
  steps: number;
  allocations: number;
  comparisons: number;
}

export interface Binding {
  name: string;
  value: string;
}

export interface RunOptions {
  with?: Binding[];
  by?: "need" | "name";
}

export interface Evaluation extends Cost {
  status: "complete" | "partial" | "failed";
  reason?: string;
  value: string;
}

/** Every strategy on one program. The size and the growth are the input's. */
export interface Comparison {
  size: number;
  growth: string;
  rows: Row[];
  warnings?: Diagnostic[];
}

export interface Row {
  strategy: string;
  status: "complete" | "partial" | "refuted";
  reason?: string;
  nodes: number;
  size: number;
  micros: number;
  growth?: string;
  check?: string;
  sameAs?: string;
}

export interface Proof {
  verdict: "proved" | "refuted" | "unknown";
  message: string;
  scope?: "all" | "finite";
  strategy?: string;
  residual?: string;
  leftResidual?: string;
  rightResidual?: string;
  counterexample?: Counterexample;
  notes?: string[];
  warnings?: Diagnostic[];
}

export interface Counterexample {
  with: Binding[];
  left: string;
  right: string;
}
