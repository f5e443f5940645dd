import Sip from "unplugin-sip/vite";
import { defineConfig, type Plugin } from "vite";

/** The application's server side: one route, and a word to the page when the code behind it changes. */
function pictureServer(): Plugin {
  return {
    name: "picture-server",
    configureServer(server) {
      server.middlewares.use("/picture", async (request, response, next) => {
        try {
          const { render } = await server.ssrLoadModule("/server.ts");
          response.end(await render(new URLSearchParams(request.url?.split("?")[1])));
        } catch (error) {
          next(error);
        }
      });
    },
    hotUpdate({ modules, server }) {
      if (this.environment.name === "ssr" && modules.length > 0) server.ws.send("fractal:changed");
    },
  };
}

export default defineConfig({ plugins: [Sip(), pictureServer()] });
