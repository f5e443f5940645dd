export { renderCpp } from "./cpp/index.ts";
export { renderDts } from "./dts/index.ts";
export { renderJs, renderJsModule } from "./js/index.ts";
