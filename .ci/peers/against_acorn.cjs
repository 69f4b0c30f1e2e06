// Compares the `tokenize` example with the tokens that acorn's parser reads.
// Usage: against_acorn.cjs TOKENIZE FOLDER

const acorn = require("acorn");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const AGREES = "agree";
const FEWEST_FILES = 1000;
const [program, folder] = process.argv.slice(2);

// Whether a word is a keyword depends on where it stands, so both sides call all of them names.
const CLASSES = {
  Identifier: "name", PrivateName: "privateId", Number: "num", String: "string", Regex: "regexp",
  TemplateText: "template", invalidTemplate: "template",
};
const classOf = (kind, text) =>
  CLASSES[kind] ?? (Object.values(CLASSES).includes(kind) ? kind : /^\w/.test(text) ? "name" : "punctuation");

// A parser's tokens, because acorn's tokenizer alone only guesses at slashes too.
function parsed(text, sourceType) {
  const onToken = [];
  acorn.parse(text, { ecmaVersion: 2024, sourceType, onToken, allowReturnOutsideFunction: true });
  return onToken.filter((token) => token.end > token.start);
}

// Each is its position, class and text, as the example prints them.
function theirTokens(text) {
  let tokens;
  try {
    tokens = parsed(text, "module");
  } catch {
    tokens = parsed(text, "script");
  }
  let [line, column, offset] = [1, 1, 0];
  return tokens.map(({ type, start, end }) => {
    for (const character of text.slice(offset, start)) {
      [line, column] = character === "\n" ? [line + 1, 1] : [line, column + 1];
    }
    offset = start;
    const lexeme = text.slice(start, end).replaceAll("\n", "↵");
    return `${line}:${column}\t${classOf(type.label, lexeme)}\t${lexeme}`;
  });
}

function ourTokens(output) {
  return output.split("\n").slice(0, -1).map((line) => {
    const [, position, kind, lexeme] = line.match(/^(.*?)\t(.*?)\t(.*)$/s);
    return `${position}\t${classOf(kind, lexeme)}\t${lexeme}`;
  });
}

// The verdict, which is undefined for a fault, and the number of tokens that agree.
function compare(file) {
  const text = fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const run = spawnSync(program, [file], { encoding: "utf8", maxBuffer: Infinity });
  if (run.error) throw run.error;
  const [ours, theirs] = [ourTokens(run.stdout), theirTokens(text)];
  const at = theirs.findIndex((token, index) => token !== ours[index]);
  if (at < 0 && ours.length === theirs.length && run.status === 0) return [AGREES, ours.length];
  console.log(`${file}: ours ${ours[at]}, theirs ${theirs[at]} ${run.stderr.slice(0, 200)}`);
  if (theirs[at]?.includes("\tregexp\t") && theirs[at - 1]?.endsWith("\tpunctuation\t)")) {
    return ["have a regex after `)`, which only a parser can tell from a division", at];
  }
  return [undefined, 0];
}

const files = fs.readdirSync(folder, { recursive: true })
  .filter((name) => /\.[cm]?js$/.test(name))
  .map((name) => path.join(folder, name))
  .filter((file) => fs.statSync(file).isFile());
const verdicts = new Map();
let total = 0;
for (const [verdict, count] of files.map(compare)) {
  verdicts.set(verdict, (verdicts.get(verdict) ?? 0) + 1);
  total += count;
}
console.log(`JavaScript: ${files.length} files, ${total} equal tokens`);
verdicts.forEach((count, verdict) => console.log(`  ${count} ${verdict ?? "DISAGREE"}`));
if (verdicts.has(undefined) || (verdicts.get(AGREES) ?? 0) < Math.max(FEWEST_FILES, 0.99 * files.length)) {
  console.error("the JavaScript grammar disagrees with acorn, or too few files were compared");
  process.exitCode = 1;
}
