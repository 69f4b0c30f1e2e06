// Compares the `tokenize` example with the tokens that acorn's parser reads.
// Usage: against_acorn.cjs TOKENIZE FOLDER

const { spawnSync } = require("node:child_process");
const { filesIn, ourTokens, theirTokens } = require("./acorn_tokens.cjs");

const AGREES = "agree";
const FEWEST_FILES = 1000;
const [program, folder] = process.argv.slice(2);

// The verdict, which is undefined for a fault, and the number of tokens that agree.
function compare(file) {
  const run = spawnSync(program, [file], { encoding: "utf8", maxBuffer: Infinity });
  if (run.error) throw run.error;
  const [ours, theirs] = [ourTokens(run.stdout), theirTokens(file, ["module", "script"]).tokens];
  const at = theirs.findIndex((token, index) => token !== ours[index]);
  if (at < 0 && ours.length === theirs.length && run.status === 0) return [AGREES, ours.length];
  console.log(`${file}: ours ${ours[at]}, theirs ${theirs[at]} ${run.stderr.slice(0, 200)}`);
  if (theirs[at]?.includes("\tregexp\t") && theirs[at - 1]?.endsWith("\tpunctuation\t)")) {
    return ["have a regex after `)`, which only a parser can tell from a division", at];
  }
  return [undefined, 0];
}

const files = filesIn(folder);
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
