"""Compares the `tokenize` example with jinja2's lexer, on the templates in a folder.

Usage: against_jinja2.py TOKENIZE FOLDER
"""

import collections
import pathlib
import subprocess
import sys

import jinja2

FEWEST = {"files": 200, "raw_begin": 3, "comment": 100}
SUFFIXES = {".html", ".j2", ".jinja", ".sql", ".md", ".yml", ".toml", ".txt"}
CLASSES = {
    "Text": "data", "Comment": "comment", "OpenRaw": "raw_begin", "CloseRaw": "raw_end",
    "OpenVariable": "variable_begin", "CloseVariable": "variable_end", "OpenBlock": "block_begin",
    "CloseBlock": "block_end", "Name": "name", "Integer": "integer", "Float": "float", "String": "string",
}


def their_tokens(text):
    """A comment is one token, as the example has it, and the end of a tag holds no blanks."""
    comment = ""
    for _, kind, lexeme in jinja2.Environment(keep_trailing_newline=True).lex(text):
        if kind in ("comment_begin", "comment"):
            comment += lexeme
        elif kind == "comment_end":
            yield "comment", comment + lexeme.rstrip()
            comment = ""
        elif kind != "whitespace" and lexeme:
            yield kind, lexeme if kind == "data" else lexeme.strip()


def our_tokens(output):
    """jinja2 drops the blanks beside a `-` in a tag's delimiter, so that is done here too."""
    rows = [line.split("\t", 2) for line in output.split("\n")[:-1]]
    tokens = [(CLASSES.get(kind, "operator"), lexeme.replace("↵", "\n")) for _, kind, lexeme in rows]
    for before, (kind, lexeme), after in zip([("", "")] + tokens, tokens, tokens[1:] + [("", "")]):
        if kind == "data":
            lexeme = lexeme.lstrip() if before[1][-3:-2] == "-" else lexeme
            lexeme = lexeme.rstrip() if after[1][2:3] == "-" else lexeme
        if lexeme:
            yield kind, lexeme


def main():
    counts, faults = collections.Counter(), []
    for path in sorted(pathlib.Path(sys.argv[2]).rglob("*")):
        if path.suffix not in SUFFIXES or not path.is_file():
            continue
        text = path.read_text(encoding="utf-8-sig")
        if "{{" not in text and "{%" not in text:
            continue
        run = subprocess.run([sys.argv[1], "--lang", "jinja"], input=text.encode(), capture_output=True)
        try:
            theirs = list(their_tokens(text))
        except jinja2.TemplateSyntaxError as error:
            counts["refused by both"] += 1
            faults += [f"{path}: only jinja2 refuses it: {error}"] if run.returncode == 0 else []
            continue
        ours = list(our_tokens(run.stdout.decode()))
        if ours != theirs or run.returncode != 0:
            first = next((pair for pair in zip(ours, theirs) if pair[0] != pair[1]), None)
            faults.append(f"{path}: {first} {run.stderr[:200]}")
        counts.update(["files"] + ["tokens"] * len(theirs) + [kind for kind, _ in theirs])
    print("Jinja:", {key: counts[key] for key in [*FEWEST, "tokens", "refused by both"]})
    faults += [f"too few: {key}" for key, fewest in FEWEST.items() if counts[key] < fewest]
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
