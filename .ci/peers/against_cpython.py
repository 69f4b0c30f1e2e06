"""Compares the `tokenize` example with CPython's `tokenize` module, on the standard library.

Each file is compared as it is, with CRLF, and without its last line end.

Usage: against_cpython.py TOKENIZE
"""

import ast
import collections
import io
import itertools
import keyword
import pathlib
import re
import subprocess
import sys
import sysconfig
import tokenize
import warnings
from concurrent.futures import ProcessPoolExecutor

AGREES = "agree"
FEWEST_FILES = 300
CLASSES = {"Identifier": "NAME", "Number": "NUMBER", "String": "STRING", "Newline": "NEWLINE"}
CLASSES |= {"Indent": "INDENT", "Dedent": "DEDENT"}
SKIPPED = {"COMMENT", "NL", "ENDMARKER"}
FORMS = {
    "as saved": lambda text: text,
    "with CRLF": lambda text: text.replace("\n", "\r\n"),
    "with no last line end": lambda text: text.rstrip("\n"),
}
STRING_OF_3_11 = re.compile(
    r"""(?is)[rf]*(?:('{3}|"{3})(?:\\.|(?!\1)[^\\])*\1|(['"])(?:\\.|(?!\2)[^\\\n])*\2)"""
)


def their_tokens(text):
    """Each is its position, class and text, as the example prints them."""
    lines = io.StringIO(text, newline="\n").readlines()
    depth = 0
    for token in tokenize.generate_tokens(iter(lines).__next__):
        kind, start, lexeme = tokenize.tok_name[token.type], token.start, token.string
        # From 3.12 on an f-string comes in pieces, which are put together again.
        if kind.endswith("STRING_START"):
            opened = start if depth == 0 else opened
            depth += 1
        elif kind.endswith("STRING_END"):
            depth -= 1
            rows = lines[opened[0] - 1 : token.end[0]]
            rows[-1] = rows[-1][: token.end[1]]
            kind, start, lexeme = "STRING", opened, "".join(rows)[opened[1] :]
        # Its last dedents are on a line of their own, even if the text ends inside the one before.
        if kind == "DEDENT" and not text.endswith("\n") and start[0] >= len(lines) + bool(lines[-1].strip()):
            start = len(lines), len(lines[-1])
        if depth == 0 and kind not in SKIPPED:
            kind = "KEYWORD" if keyword.iskeyword(lexeme) else kind
            yield f"{start[0]}:{start[1] + 1}", kind, re.sub("\r?\n", "↵", lexeme)


def our_tokens(output):
    for line in output.split("\n")[:-1]:
        position, kind, lexeme = line.split("\t", 2)
        other = "KEYWORD" if kind.lower() == lexeme.lower() else "OP"
        yield position, CLASSES.get(kind, other), lexeme


def explain(text, theirs):
    """Why a difference at their token is no fault of the grammar, or None."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            ast.parse(text)
    except (SyntaxError, ValueError):
        return "are not Python 3"
    if sys.version_info >= (3, 12) and theirs and theirs[1] == "STRING":
        lexeme = theirs[2].replace("↵", "\n")
        if re.match("(?i)r?[ft]", lexeme) and not STRING_OF_3_11.fullmatch(lexeme):
            return "have an f-string or t-string that Python 3.11 does not allow"
    return None


def compare(program, form, path):
    """The verdict, or None for a fault; the tokens that agree; and what to print for a fault."""
    try:
        text = FORMS[form](path.read_text(encoding="utf-8-sig"))
    except UnicodeDecodeError:
        return "are not UTF-8", 0, ""
    run = subprocess.run([program, "--lang", "py"], input=text.encode(), capture_output=True)
    try:
        theirs = list(their_tokens(text))
    except (SyntaxError, tokenize.TokenError) as error:
        return explain(text, None), 0, f"{path}: {error}"
    ours = list(our_tokens(run.stdout.decode()))
    if ours == theirs and run.returncode == 0:
        return AGREES, len(ours), ""
    pairs = itertools.zip_longest(ours, theirs)
    our, their = next((pair for pair in pairs if pair[0] != pair[1]), (None, None))
    # Before 3.12 the module finds names with `\w`, which lacks marks that the compiler allows.
    if our and our[1] == "NAME" and our[2].isidentifier() and re.search(r"\W", our[2]):
        if sys.version_info < (3, 12):
            return "have a name that CPython's module cuts up, though its compiler does not", 0, ""
    return explain(text, their), 0, f"{path}: ours {our}, theirs {their} {run.stderr[:200]}"


def check(form):
    library = pathlib.Path(sysconfig.get_path("stdlib"))
    paths = [
        path
        for path in sorted(library.rglob("*.py"))
        if "site-packages" not in path.relative_to(library).parts
    ]
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(compare, itertools.repeat(sys.argv[1]), itertools.repeat(form), paths, chunksize=16))
    verdicts = collections.Counter(verdict for verdict, _, _ in results)
    print(f"Python, {form}: {len(paths)} files, {sum(count for _, count, _ in results)} equal tokens")
    for verdict, count in verdicts.most_common():
        print(f"  {count} {verdict or 'DISAGREE'}")
    for verdict, _, fault in results:
        if verdict is None:
            print(fault)
    if verdicts[None] or verdicts[AGREES] < max(FEWEST_FILES, 0.95 * len(paths)):
        sys.exit("the Python grammar disagrees with CPython, or too few files were compared")


if __name__ == "__main__":
    for name in FORMS:
        check(name)
