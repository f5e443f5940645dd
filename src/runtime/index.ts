export * from "./helpers.ts";
export { default } from "./public.ts";
