import { isDeepStrictEqual } from "node:util";
import { load } from "./load.mjs";

globalThis.isDeepStrictEqual = isDeepStrictEqual;
console.log(JSON.stringify(load().runCases()));
