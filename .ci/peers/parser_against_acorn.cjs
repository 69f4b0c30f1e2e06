// Compares the tokens that the `javascript` example takes with those that acorn's parser reads, and
// counts the invalid programs that the example refuses.
// Usage: parser_against_acorn.cjs JAVASCRIPT PACKAGES TEST262_PARSER_TESTS

const assert = require("node:assert");
const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { filesIn, ourTokens, theirTokens } = require("./acorn_tokens.cjs");

const FILES = { packages: 1804, pass: 1981, fail: 731 };
// The other programs in fail/ have early errors, or have become valid since they were written.
const FEWEST_REFUSED = 675;
// The names of so many files fit on one command line.
const FILES_PER_RUN = 500;
const [program, packages, test262] = process.argv.slice(2);

// Maps each file to the example's tokens, and to its first error if there is one.
function check(files, sourceTypeOf) {
  const results = new Map();
  for (const [sourceType, flags] of [["script", []], ["module", ["--module"]]]) {
    const waiting = files.filter((file) => sourceTypeOf(file) === sourceType);
    while (waiting.length > 0) {
      const batch = waiting.splice(0, FILES_PER_RUN);
      const run = spawnSync(program, ["--tokens", ...flags, ...batch], { encoding: "utf8", maxBuffer: Infinity });
      if (run.error) throw run.error;
      assert.equal(run.status, run.stderr === "" ? 0 : 1, run.stderr);
      const listings = run.stdout.split(/(?<=^|\n)# [^\n]*\n/).slice(1);
      assert.equal(listings.length, batch.length);
      const errors = run.stderr.split(/^(?=Error: )/m);
      batch.forEach((file, index) => results.set(file, {
        tokens: ourTokens(listings[index]),
        error: errors.find((report) => report.includes(`${file}:`)),
      }));
    }
  }
  return results;
}

function compare(name, folder, sourceTypesOf) {
  const files = filesIn(folder);
  const expected = new Map(files.map((file) => [file, theirTokens(file, sourceTypesOf(file))]));
  let [agreeing, total] = [0, 0];
  for (const [file, { tokens: ours, error }] of check(files, (file) => expected.get(file).sourceType)) {
    const theirs = expected.get(file).tokens;
    const at = theirs.findIndex((token, index) => token !== ours[index]);
    if (at < 0 && ours.length === theirs.length && !error) {
      [agreeing, total] = [agreeing + 1, total + ours.length];
    } else {
      console.log(error ?? `${file}: ours ${ours[at]}, theirs ${theirs[at]}`);
    }
  }
  console.log(`JavaScript parser, ${name}: ${agreeing} of ${files.length} files agree, in ${total} tokens`);
  assert.deepEqual([agreeing, files.length], [FILES[name], FILES[name]]);
}

const namedSourceType = (file) => (file.endsWith(".module.js") ? "module" : "script");
compare("pass", path.join(test262, "pass"), (file) => [namedSourceType(file)]);
compare("packages", packages, () => ["script", "module"]);

const invalid = check(filesIn(path.join(test262, "fail")), namedSourceType);
const refused = [...invalid.values()].filter(({ error }) => error).length;
console.log(`JavaScript parser, fail: ${refused} of ${invalid.size} files are refused`);
assert.equal(invalid.size, FILES.fail);
assert(refused >= FEWEST_REFUSED, `at least ${FEWEST_REFUSED} must be refused`);
