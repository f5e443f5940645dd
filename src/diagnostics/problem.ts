export type Severity = "error" | "warning";

/** What is wrong, before it is given a place. */
export interface Problem {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
}

/** An entry of the catalog. Codes are public: never reuse or renumber one. */
export type ProblemKind<Details extends unknown[]> = ((...details: Details) => Problem) & { readonly code: string };

function definer(severity: Severity) {
  return <Details extends unknown[]>(code: string, describe: (...details: Details) => string): ProblemKind<Details> =>
    Object.assign((...details: Details): Problem => ({ code, severity, message: describe(...details) }), { code });
}

export const error = definer("error");
export const warning = definer("warning");
