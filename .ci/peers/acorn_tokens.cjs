// Puts acorn's tokens and those that an example prints in one form: position, class and text.

const acorn = require("acorn");
const fs = require("node:fs");
const path = require("node:path");

// Whether a word is a keyword depends on where it stands, so both sides call all of them names.
const CLASSES = {
  Identifier: "name", PrivateName: "privateId", Number: "num", String: "string", StringLiteral: "string",
  Regex: "regexp", TemplateText: "template", invalidTemplate: "template",
};
const classOf = (kind, text) =>
  CLASSES[kind] ?? (Object.values(CLASSES).includes(kind) ? kind : /^[\w\\]/.test(text) ? "name" : "punctuation");

// A parser's tokens, because acorn's tokenizer alone only guesses at slashes too.
function parsed(text, [sourceType, ...others]) {
  const onToken = [];
  try {
    acorn.parse(text, { ecmaVersion: 2024, sourceType, onToken, allowReturnOutsideFunction: true });
  } catch (error) {
    if (others.length === 0) throw error;
    return parsed(text, others);
  }
  return { sourceType, tokens: onToken.filter((token) => token.end > token.start) };
}

// The first of the source types as which acorn accepts the file, and the tokens that it then reads.
function theirTokens(file, sourceTypes) {
  const text = fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  const { sourceType, tokens } = parsed(text, sourceTypes);
  let [line, column, offset] = [1, 1, 0];
  const printed = ({ type, start, end }) => {
    for (const character of text.slice(offset, start)) {
      [line, column] = character === "\n" ? [line + 1, 1] : [line, column + 1];
    }
    offset = start;
    const lexeme = text.slice(start, end).replaceAll("\n", "↵");
    return `${line}:${column}\t${classOf(type.label, lexeme)}\t${lexeme}`;
  };
  return { sourceType, tokens: tokens.map(printed) };
}

function ourTokens(output) {
  return output.split("\n").slice(0, -1).map((line) => {
    const [, position, kind, lexeme] = line.match(/^(.*?)\t(.*?)\t(.*)$/s);
    return `${position}\t${classOf(kind, lexeme)}\t${lexeme}`;
  });
}

function filesIn(folder) {
  return fs.readdirSync(folder, { recursive: true })
    .filter((name) => /\.[cm]?js$/.test(name))
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(file).isFile());
}

module.exports = { filesIn, ourTokens, theirTokens };
