// Runs a WASI program under node: `node run.mjs PROGRAM.wasm [ARGUMENT...]`.
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const args = process.argv.slice(2);
const wasi = new WASI({ version: "preview1", args, preopens: { "/": "/" }, returnOnExit: true });
const missing = (_, name) => () => {
    throw new Error(`wasi-libc has no ${name}`);
};
const imports = { wasi_snapshot_preview1: wasi.wasiImport, env: new Proxy({}, { get: missing }) };
const { instance } = await WebAssembly.instantiate(readFileSync(args[0]), imports);
process.exitCode = wasi.start(instance);
