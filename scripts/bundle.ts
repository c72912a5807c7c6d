/** Node takes longer to find and link two hundred modules than an audit takes to verify, so these are made one. */
import { readFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { build, type Plugin } from "esbuild";

/** A module that names a file beside it, such as a worker's, has to find it from the bundle too. */
const keepingPlaces = (bundle: string): Plugin => ({
  name: "keeping places",
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/, namespace: "file" }, ({ path }) => {
      const place = JSON.stringify(relative(dirname(bundle), path).replaceAll("\\", "/"));
      const contents = readFileSync(path, "utf8");
      return { contents: contents.replaceAll("import.meta.url", `new URL(${place}, import.meta.url).href`) };
    });
  },
});

/** To import CommonJS, Node first scans it for its exports, and then compiles the scanner. To require it is quicker. */
const REQUIRED: Readonly<Record<string, string>> = {
  "mcl-wasm/dist/mcl_c.js": "export default required;",
  piscina: "export const { Piscina } = required;",
};

const requiring: Plugin = {
  name: "requiring",
  setup({ onResolve, onLoad }) {
    const namespace = "required";
    onResolve({ filter: /^\w/ }, ({ path }) =>
      Object.hasOwn(REQUIRED, path) ? { path, namespace } : undefined,
    );
    onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `import { createRequire } from "node:module";
        const required = createRequire(import.meta.url)(${JSON.stringify(path)});
        ${REQUIRED[path]}`,
    }));
  },
};

/** Packages stay outside. */
export async function bundle(entry: string, outfile: string): Promise<void> {
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    external: ["#built/*"],
    minifyWhitespace: true,
    plugins: [keepingPlaces(outfile), requiring],
  });
}
