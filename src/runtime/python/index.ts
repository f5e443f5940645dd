import { comparisonHelpers } from "./comparison.ts";
import { dictHelpers } from "./dicts.ts";
import { exceptionHelpers } from "./exceptions.ts";
import { identityHelpers } from "./identity.ts";
import { itemHelpers } from "./items.ts";
import { iterationHelpers } from "./iteration.ts";
import { objectHelpers } from "./objects.ts";
import { sliceHelpers } from "./slices.ts";

/** The JavaScript half of the CPython layer. `sip::python::install()` takes it, and calls its functions by name. */
export const pythonHelpers = {
  ...comparisonHelpers,
  ...dictHelpers,
  ...exceptionHelpers,
  ...identityHelpers,
  ...itemHelpers,
  ...iterationHelpers,
  ...objectHelpers,
  ...sliceHelpers,
};
