//! Plants mistakes in valid files, and counts the errors that a parser reports for them.
//!
//! A mistake deletes a token, or inserts a copy of another token of the file before it. Each token of
//! the files is as likely to be hit as any other. A mutant that is still valid does not count.

use std::fmt;
use std::ops::Range;

use fastrand::Rng;

/// What a parser makes of a text.
pub struct Outcome {
    pub tokens: Vec<Range<usize>>,
    /// The offset and the message of each error.
    pub errors: Vec<(usize, String)>,
}

type Parse<'a> = &'a dyn Fn(&str) -> Outcome;

pub struct Figures {
    files: usize,
    mutants: usize,
    pairs: usize,
    /// The percentage of mutants that give exactly one error.
    pub one: f64,
    pub mean: f64,
    pub worst: usize,
    /// The percentage of second mistakes that are found.
    pub second: f64,
}

impl fmt::Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Figures { files, mutants, pairs, one, mean, worst, second } = self;
        write!(f, "of {mutants} mutants of {files} files, {one:.1}% give one error; ")?;
        write!(
            f,
            "mean {mean:.3}, worst {worst}; {second:.1}% of {pairs} second mistakes are found"
        )
    }
}

struct File<'a> {
    text: &'a str,
    tokens: Vec<Range<usize>>,
}

struct Mistake {
    span: Range<usize>,
    replacement: String,
}

impl Mistake {
    /// A mistake at `token`. It joins no two tokens, and leaves every line as deep as it was.
    fn new(File { text, tokens }: &File, token: &Range<usize>, rng: &mut Rng) -> Mistake {
        let before = text[..token.start].trim_end_matches([' ', '\t']);
        let blank = if before.is_empty() || before.ends_with('\n') { "" } else { " " };
        if rng.bool() {
            let end = text.len() - text[token.end..].trim_start_matches([' ', '\t']).len();
            return Mistake { span: token.start..end, replacement: blank.to_owned() };
        }
        let other = &text[tokens[rng.usize(..tokens.len())].clone()];
        let line = text[..token.start].rsplit('\n').next().unwrap_or_default();
        let indentation = &line[..line.len() - line.trim_start().len()];
        let after = if other.ends_with('\n') { indentation } else { " " };
        Mistake { span: token.start..token.start, replacement: [blank, other, after].concat() }
    }

    fn plant(&self, text: &str) -> String {
        [&text[..self.span.start], &self.replacement, &text[self.span.end..]].concat()
    }

    fn show(&self, text: &str) {
        let Range { start, end } = self.span;
        let line = text[..start].matches('\n').count() + 1;
        let before = text[..start].rsplit('\n').next().unwrap_or_default();
        let after = text[end..].split('\n').next().unwrap_or_default();
        println!("  {line}: {before}⟦{:?} → {:?}⟧{after}", &text[start..end], self.replacement);
    }
}

pub fn flatten(text: &str) -> String {
    text.split_inclusive('\n').map(|line| line.trim_start_matches([' ', '\t'])).collect()
}

pub fn measure(texts: &[String], parse: Parse, seed: u64, mutants: usize, shows: bool) -> Figures {
    let mut files = Vec::new();
    for text in texts {
        let Outcome { tokens, errors } = parse(text);
        if errors.is_empty() {
            files.push(File { text, tokens });
        }
    }
    let places: Vec<_> =
        files.iter().flat_map(|file| file.tokens.iter().map(move |token| (file, token))).collect();
    assert!(!places.is_empty(), "the parser accepts none of the files");
    let show = |title: &str, text: &str, mistakes: &[&Mistake], errors: &[(usize, String)]| {
        if shows {
            println!("{title}");
            mistakes.iter().for_each(|mistake| mistake.show(text));
            errors.iter().for_each(|(_, message)| println!("      {message}"));
        }
    };
    let mut rng = Rng::with_seed(seed);
    let mut counts = Vec::new();
    let mut verdicts = Vec::new();
    while counts.len() < mutants {
        let (file, token) = places[rng.usize(..places.len())];
        let first = Mistake::new(file, token, &mut rng);
        let errors = parse(&first.plant(file.text)).errors;
        if errors.is_empty() {
            continue;
        }
        counts.push(errors.len());
        if errors.len() > 1 {
            show("several errors", file.text, &[&first], &errors);
        }
        if let Some((second, from_end)) = second_mistake(file, &first, parse, &mut rng) {
            let text = first.plant(&second.plant(file.text));
            let errors = parse(&text).errors;
            // Two brackets that are never closed have their errors in one place, and must give two.
            let is_found =
                errors.len() > 1 && errors.iter().any(|it| text.len() - it.0 == from_end);
            verdicts.push(is_found);
            if !is_found {
                show("hidden", file.text, &[&first, &second], &errors);
            }
        }
    }
    let percentage = |part: usize, all: usize| 100.0 * part as f64 / all.max(1) as f64;
    Figures {
        files: files.len(),
        mutants,
        pairs: verdicts.len(),
        one: percentage(counts.iter().filter(|&&count| count == 1).count(), mutants),
        mean: counts.iter().sum::<usize>() as f64 / mutants as f64,
        worst: counts.into_iter().max().unwrap_or(0),
        second: percentage(verdicts.iter().filter(|&&is_found| is_found).count(), verdicts.len()),
    }
}

/// A mistake 20 to 60 lines after `first` that is invalid by itself, and how far from the end of the text
/// its error then is. It counts as found only if that error is still there with `first` before it.
fn second_mistake(
    file: &File,
    first: &Mistake,
    parse: Parse,
    rng: &mut Rng,
) -> Option<(Mistake, usize)> {
    let offset = first.span.end;
    let mut line_ends = file.text[offset..].match_indices('\n').map(|(index, _)| offset + index);
    let start = line_ends.nth(19)?;
    let end = line_ends.nth(40).unwrap_or(file.text.len());
    let [from, to] = [start, end].map(|at| file.tokens.partition_point(|token| token.start <= at));
    (0..10).find_map(|_| {
        let token = rng.choice(&file.tokens[from..to])?;
        let second = Mistake::new(file, token, rng);
        let text = second.plant(file.text);
        let from_end = text.len() - parse(&text).errors.first()?.0;
        Some((second, from_end))
    })
}
