//! The automaton as nested matches. Every piece ends by leaving through a label.

use lexgen_core::__private::CollectVec;
use proc_macro2::{Literal, Span, TokenStream};
use syn::Lifetime;

use super::data::{byte_table_name, keywords_name, run_name};
use super::number;
use crate::plan::Plan;
use crate::plan::direct::layout::Route;
use crate::plan::direct::runs::ByteSet;
use crate::plan::direct::{ArmKind, Direct, Finish, Jump, Node, NodeId, Skip, Step, Switch};

/// An expression that moves `pos` to the end of the token at `start`, and gives its action.
pub fn attempt(plan: &Plan, direct: &Direct) -> TokenStream {
    let states = Printer { plan, direct }.states();
    let overran =
        direct.watches_overrun.then(|| code!(|| pos - last_end > __lexgen::SHORT_OVERRUN));
    let first_lookup = number(plan.actions.lookup(0).0);
    let lookups = lookups(plan);
    code! {
        'matched: {
            let lookup: __lexgen::Action = 'keyword: {
                let mut last = __lexgen::RETRY;
                let mut last_end = pos;
                'put_back: { #states }
                if last == __lexgen::RETRY || __lexgen::cursor(scanner).is_partial() #overran {
                    let found = __lexgen::retry(scanner, &__LEXGEN_TABLES, start);
                    pos = found.end;
                    break 'matched found.action;
                }
                pos = last_end;
                if last < #first_lookup {
                    break 'matched last;
                }
                last
            };
            #lookups
        }
    }
}

fn lookups(plan: &Plan) -> TokenStream {
    let finds = plan.keywords.iter().enumerate().map(|(index, table)| {
        let (name, host) = (keywords_name(index), number(table.host.0));
        code!(#name.find(bytes, start, pos, #host))
    });
    numbered_match(code!(lookup), plan.actions.lookup(0).0, finds.collect_vec())
        .unwrap_or(code!(lookup))
}

/// A `match` with an arm for each number from `first` on, of which the last takes all others.
fn numbered_match(
    subject: TokenStream,
    first: u32,
    mut arms: Vec<TokenStream>,
) -> Option<TokenStream> {
    let last = arms.pop()?;
    if arms.is_empty() {
        return Some(last);
    }
    let numbers = (first..).map(number);
    Some(code!(match #subject { #(#numbers => { #arms })* _ => { #last } }))
}

fn label(kind: &str, node: NodeId) -> Lifetime {
    Lifetime::new(&format!("'{kind}{node}"), Span::mixed_site())
}

fn ranges(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges().into_iter().map(|range| {
        match (number(*range.start()), number(*range.end())) {
            (only, _) if range.len() == 1 => code!(#only),
            (first, last) => code!(#first..=#last),
        }
    });
    code!(#(#ranges)|*)
}

fn listed(numbers: impl Iterator<Item: Into<u32>>) -> TokenStream {
    let numbers = numbers.map(Into::into).map(number);
    code!(#(#numbers)|*)
}

struct Printer<'a> {
    plan: &'a Plan,
    direct: &'a Direct,
}

impl Printer<'_> {
    fn states(&self) -> TokenStream {
        let entry = self.node(0);
        let Some((&last, rest)) = self.direct.layout.roots[1..].split_last() else { return entry };
        let (numbers, roots, last) = (
            rest.iter().copied().map(number),
            rest.iter().map(|&root| self.node(root)),
            self.node(last),
        );
        code! {
            let mut state: __lexgen::u32 = 'dispatch: { #entry };
            loop {
                state = 'dispatch: {
                    match state { #(#numbers => { #roots })* _ => { #last } }
                };
            }
        }
    }

    fn node(&self, id: NodeId) -> TokenStream {
        let mut code = match &self.direct.nodes[id] {
            Node::Modes(jumps) => {
                self.choice(id, code!(__lexgen::Host::mode_index(scanner)), jumps)
            }
            Node::Entry { blank, by_context } => self.entry(id, *blank, by_context),
            Node::Literal { bytes, next } => self.literal(id, bytes, *next),
            Node::Switch(switch) => self.switch(id, switch),
        };
        for &follower in &self.direct.layout.followers[id] {
            let (block, follower) = (label("to", follower), self.node(follower));
            code = code!(#block: { #code } #follower);
        }
        if self.direct.layout.is_loop[id] {
            let again = label("again", id);
            code = code!(#again: loop { #code });
        }
        code
    }

    fn choice(&self, id: NodeId, subject: TokenStream, jumps: &[Jump]) -> TokenStream {
        numbered_match(subject, 0, jumps.iter().map(|&jump| self.jump(id, jump)).collect_vec())
            .unwrap_or_default()
    }

    fn entry(&self, id: NodeId, blank: Option<usize>, by_context: &[Jump]) -> TokenStream {
        let blank =
            blank.map(run_name).map(|run| code!(pos = #run.skip_if_any(bytes, pos); start = pos;));
        let next = self.choice(id, code!(__LEXGEN_TABLES.context_behind(bytes, pos)), by_context);
        code!(#blank #next)
    }

    fn literal(&self, id: NodeId, bytes: &[u8], next: Jump) -> TokenStream {
        let (literal, len, next) =
            (Literal::byte_string(bytes), number(bytes.len()), self.jump(id, next));
        code! {
            if !__lexgen::has_at(bytes, pos, #literal) {
                break 'put_back;
            }
            pos += #len;
            #next
        }
    }

    fn switch(&self, id: NodeId, switch: &Switch) -> TokenStream {
        let skip = switch.skip.map(|skip| match skip {
            Skip::Run(run) => {
                let run = run_name(run);
                code!(pos = #run.skip(bytes, pos);)
            }
            Skip::ToPair([first, second]) => {
                code!(pos = __lexgen::skip_to_pair(bytes, pos, [#first, #second]);)
            }
        });
        let at_end = switch.at_end.map(|finish| self.record(finish));
        let patterns = switch.arms.iter().map(|arm| {
            if switch.jump_table { listed(arm.bytes.bytes()) } else { ranges(arm.bytes) }
        });
        let arms = switch.arms.iter().map(|arm| self.arm(id, switch, &arm.kind));
        let otherwise = switch.accept.map_or(code!(break 'put_back;), |finish| self.finish(finish));
        code! {
            #skip
            let __lexgen::Some(byte) = __lexgen::byte_at(bytes, pos) else {
                #at_end
                break 'put_back;
            };
            match byte { #(#patterns => { #arms })* _ => {} }
            #otherwise
        }
    }

    /// An arm that takes no step falls out of the `match`.
    fn arm(&self, id: NodeId, switch: &Switch, kind: &ArmKind) -> TokenStream {
        match kind {
            ArmKind::Byte(step) => self.step(id, switch, *step, code!(1)),
            ArmKind::AnyWide(step) => {
                self.step(id, switch, *step, code!(__lexgen::char_width(byte)))
            }
            ArmKind::Picked(table) => {
                let table = byte_table_name(*table);
                code!(pos += 1; break 'matched #table.of_byte(byte);)
            }
            ArmKind::Wide { stay, steps } => {
                let stay = (!stay.is_empty()).then(|| self.wide_loop(id, stay));
                let patterns = steps.iter().map(|(classes, _)| listed(classes.iter().copied()));
                let arms =
                    steps.iter().map(|(_, step)| self.step(id, switch, *step, code!(symbol.width)));
                let leave = (!steps.is_empty()).then(|| {
                    code! {
                        let symbol = __LEXGEN_CLASSES.wide(bytes, pos);
                        match symbol.class { #(#patterns => { #arms })* _ => {} }
                    }
                });
                code!(#stay #leave)
            }
        }
    }

    fn wide_loop(&self, id: NodeId, classes: &[u32]) -> TokenStream {
        let (pattern, again) = (listed(classes.iter().copied()), label("again", id));
        code! {
            let end = __LEXGEN_CLASSES.skip_wide(bytes, pos, |class| match class { #pattern => true, _ => false });
            if end > pos {
                pos = end;
                continue #again;
            }
        }
    }

    fn step(&self, from: NodeId, switch: &Switch, step: Step, width: TokenStream) -> TokenStream {
        let guard = step.guarded.then(|| {
            code!(if __lexgen::is_guarded(scanner, start) {
                break 'put_back;
            })
        });
        let record = switch.accept.filter(|_| step.records).map(|finish| self.record(finish));
        let jump = self.jump(from, step.jump);
        code!(#guard #record pos += #width; #jump)
    }

    fn jump(&self, from: NodeId, jump: Jump) -> TokenStream {
        let to = match jump {
            Jump::Finish(finish) => return self.finish(finish),
            Jump::Node(to) => to,
        };
        match (self.direct.layout.route(from, to), number(to)) {
            (Route::Inline, _) => self.node(to),
            (Route::Dispatch, state) => code!(break 'dispatch #state;),
            (Route::Break, _) => {
                let block = label("to", to);
                code!(break #block;)
            }
            (Route::Continue, _) => {
                let again = label("again", to);
                code!(continue #again;)
            }
        }
    }

    fn token_end(&self, back: u32) -> TokenStream {
        match number(back) {
            _ if back == 0 => code!(pos),
            chars if self.plan.tables.classes.is_text => {
                code!(__lexgen::step_back(bytes, pos, #chars))
            }
            bytes => code!(pos - #bytes),
        }
    }

    fn record(&self, finish: Finish) -> TokenStream {
        let Finish::Token { action, back } = finish else { return code!(last = __lexgen::RETRY;) };
        let (action, end) = (number(action.0), self.token_end(back));
        code!(last = #action; last_end = #end;)
    }

    fn finish(&self, finish: Finish) -> TokenStream {
        let Finish::Token { action, back } = finish else {
            return code!(last = __lexgen::RETRY; break 'put_back;);
        };
        let end = (back > 0).then(|| {
            if self.plan.tables.classes.is_text {
                let end = self.token_end(back);
                code!(pos = #end;)
            } else {
                // clippy would flag `pos = pos - 1` in the user's crate.
                let bytes = number(back);
                code!(pos -= #bytes;)
            }
        });
        match number(action.0) {
            _ if action == self.plan.actions.skip() => code!(#end continue 'token;),
            lookup if action >= self.plan.actions.lookup(0) => code!(#end break 'keyword #lookup;),
            action => code!(#end break 'matched #action;),
        }
    }
}
