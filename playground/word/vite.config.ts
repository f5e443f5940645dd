import Sip from "unplugin-sip/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [Sip()],
  build: { ssr: "main.ts" },
});
