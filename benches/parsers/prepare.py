"""Writes a workspace to target/parsers, with two copies of each crate in parsers.toml.

Prints the features that select the crates whose names hold one of the arguments.
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
OUT = ROOT / "target/parsers"
# No features: cargo would give one crate's `forbid_unsafe` to all of them.
LOGOS = {"logos": 'version = "=0.16.2"', "lexgen": f"path = '{ROOT}/lexgen/logos-facade'"}


def write(path, text):
    """Leaves an equal file alone, so that cargo does not rebuild it."""
    if not path.exists() or path.read_bytes() != text.encode():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode())


def fetch(client, package):
    """The folder of the unpacked package."""
    folder = OUT / "packages" / re.sub(r"[^\w.]+", "-", f"{client} {package}")
    if folder.exists():
        return folder
    with tempfile.TemporaryDirectory() as scratch:
        def output(*command):
            return subprocess.check_output(command, cwd=scratch)

        if client == "cargo":
            name, version = package.split("@")
            output("cargo", "init", "--quiet", "--vcs=none", "--name=fetch")
            output("cargo", "add", "--quiet", "--no-default-features", f"{name}@={version}")
            packages = json.loads(output("cargo", "metadata", "--format-version=1"))["packages"]
            manifest = next(each["manifest_path"] for each in packages if each["name"] == name)
            shutil.copytree(Path(manifest).parent, folder)
        elif client == "pip":
            output(sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:", package)
            shutil.unpack_archive(next(Path(scratch).glob("*.whl")), folder, "zip")
        else:
            output("npm", "pack", "--silent", package)
            shutil.unpack_archive(next(Path(scratch).glob("*.tgz")), folder)
    return folder


def write_inputs(name, inputs, crate):
    """One file, with a NUL between two inputs."""
    client = next((client for client in ("pip", "npm") if client in inputs), None)
    package = fetch(client, inputs[client]) if client else crate
    texts = [path.read_text("utf-8") for path in sorted(package.glob(inputs["files"]))]
    if separator := inputs.get("separator"):
        texts = [piece for text in texts for piece in text.split(separator) if piece]
    write(OUT / "inputs" / name, "\0".join(texts))


def copy_manifest(name, parser, crate, side):
    """The library alone, on this side's logos. Only the probe's lints are ours to heed."""
    text = (crate / "Cargo.toml").read_text("utf-8")
    unused = tuple(f"[dependencies.{each}]" for each in ["logos", *parser.get("without", [])])
    tables = [
        table for table in re.split(r"(?m)^(?=\[)", text)
        if table.startswith(("[dependencies.", "[features]")) and not table.startswith(unused)
    ]
    return f"""[package]
name = "{name}-on-{side}"
edition = "{tomllib.loads(text)["package"]["edition"]}"
autobins = false

[lints]
rust.warnings = "allow"
clippy.all = "allow"

{"".join(tables)}
[dependencies.logos]
{LOGOS[side]}
"""


def write_copy(name, parser, crate, side):
    paths = [path for path in crate.glob("src/**/*.rs") if path.is_file()]
    files = {path.relative_to(crate).as_posix(): path.read_text("utf-8") for path in paths}
    for file, old, new in parser.get("edits", []):
        if old not in files[file]:
            sys.exit(f"{name}: {file} has no `{old}`")
        files[file] = files[file].replace(old, new)
    files["src/lib.rs"] += f"""
/// The benchmark's way in.
#[cfg_attr(clippy, deny(warnings, clippy::all))]
pub mod probe {{
    include!(r"{HERE}/probes/common.rs");
    include!(r"{HERE}/probes/{name}.rs");
}}
"""
    files["Cargo.toml"] = copy_manifest(name, parser, crate, side)
    for file, text in files.items():
        write(OUT / side / name / file, text)


def write_program(parsers):
    features, dependencies, entries = "", "", ""
    for name, parser in parsers.items():
        features += f'{name} = ["dep:{name}-on-logos", "dep:{name}-on-lexgen"]\n'
        for side in LOGOS:
            options = f'path = "{side}/{name}", optional = true, default-features = false'
            dependencies += f"{name}-on-{side} = {{ {options} }}\n"
        crates = ", ".join(f"{name}-on-{side}".replace("-", "_") for side in LOGOS)
        entries += f"""        #[cfg(feature = "{name}")]
        harness::parser!("{name}", "{parser["habit"]}", {crates}),
"""
    write(OUT / "Cargo.toml", f"""[package]
name = "parsers"
edition = "2024"

[features]
{features}
[dependencies]
harness = {{ package = "lexgen-bench-parsers", path = '{HERE}' }}
{dependencies}
[workspace]
""")
    write(OUT / "src/main.rs", f"""fn main() -> Result<(), String> {{
    harness::run(vec![
{entries}    ])
}}
""")


def main():
    parsers = tomllib.loads((HERE / "parsers.toml").read_text("utf-8"))
    chosen = [name for name in parsers if any(part in name for part in sys.argv[1:] or [""])]
    if not chosen:
        sys.exit(f"no such parser; there are {', '.join(parsers)}")
    for name, parser in parsers.items():
        crate = fetch("cargo", f"{name}@{parser['version']}")
        write_inputs(name, parser["inputs"], crate)
        for side in LOGOS:
            write_copy(name, parser, crate, side)
    write_program(parsers)
    print(",".join(chosen))


main()
