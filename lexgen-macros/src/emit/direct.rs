//! Prints direct code: the automaton as nested matches. The code of a state never falls off its
//! end, but leaves by a `break` or a `continue` to some label.

use proc_macro2::{Literal, Span, TokenStream};
use syn::Lifetime;

use super::data::{byte_table_name, end_of_skip, keywords_name};
use super::locals::{ACTION, BYTE, BYTES, IT, LAST, LAST_END, POS, SETTING, START, STATE, TOKEN};
use super::snippets::{INSTRUMENTED, number};
use crate::plan::Plan;
use crate::plan::direct::structure::{NodeId, Route};
use crate::plan::direct::{Advance, ArmKind, Direct, Exit, Failure, Jump, Node, Subject, Switch};
use crate::plan::runs::{ByteSet, Skip};

/// The body of `__usual` as direct code. [`super::matching::function`] says what that function does.
pub fn attempt(plan: &Plan, direct: &Direct) -> TokenStream {
    let states = Printer { plan, direct }.states();
    let overran = direct.may_overrun.then(|| code!(|| #POS - #LAST_END > __lexgen::SHORT_OVERRUN));
    let first_lookup = number(plan.actions.lookup(0).0);
    let lookups = lookups(plan);
    code! {
        let mut #POS = #TOKEN.end;
        'token: loop {
            let mut #START = #POS;
            let #ACTION = 'matched: {
                let #ACTION: __lexgen::Action = 'keyword: {
                    let mut #LAST = __lexgen::RETRY;
                    let mut #LAST_END = #POS;
                    'put_back: { #states }
                    if #LAST == __lexgen::RETRY || #SETTING.partial #overran {
                        break 'matched __lexgen::RETRY;
                    }
                    #POS = #LAST_END;
                    if #LAST < #first_lookup {
                        break 'matched #LAST;
                    }
                    #LAST
                };
                #lookups
            };
            *#TOKEN = __lexgen::Offsets { start: #START, end: #POS };
            return #ACTION;
        }
    }
}

/// The expression that looks the lexeme up in the keyword table that the action names.
fn lookups(plan: &Plan) -> TokenStream {
    let finds = plan.keywords.iter().enumerate().map(|(index, table)| {
        let (name, host) = (keywords_name(index), number(table.host.0));
        code!(#name.find(#BYTES, #START, #POS, #host))
    });
    let numbers = (plan.actions.lookup(0).0..).map(number);
    match &finds.collect::<Vec<_>>()[..] {
        [] => code!(#ACTION),
        [only] => only.clone(),
        [rest @ .., last] => code!(match #ACTION { #(#numbers => { #rest })* _ => { #last } }),
    }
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
        let Some((&last, rest)) = self.direct.structure.roots[1..].split_last() else {
            return entry;
        };
        let (numbers, roots, last) = (
            rest.iter().copied().map(number),
            rest.iter().map(|&root| self.node(root)),
            self.node(last),
        );
        code! {
            let mut #STATE: __lexgen::u32;
            'dispatch: { #entry }
            loop {
                'dispatch: {
                    match #STATE { #(#numbers => { #roots })* _ => { #last } }
                }
            }
        }
    }

    fn node(&self, id: NodeId) -> TokenStream {
        let mut code = match &self.direct.nodes[id] {
            Node::Choice { subject, arms } => self.choice(id, *subject, arms),
            Node::Literal { bytes, next, failure } => self.literal(id, bytes, *next, *failure),
            Node::Switch(switch) => self.switch(id, switch),
        };
        for &follower in &self.direct.structure.followers[id] {
            let (block, follower) = (label("to", follower), self.node(follower));
            code = code!(#block: { #code } #follower);
        }
        if self.direct.structure.is_loop[id] {
            let again = label("again", id);
            code = code!(#again: loop { #code });
        }
        code
    }

    fn choice(&self, id: NodeId, subject: Subject, arms: &[(Vec<u32>, Jump)]) -> TokenStream {
        let Some(((_, last), rest)) = arms.split_last() else { return code!() };
        let last = self.jump(id, *last);
        let subject = match subject {
            _ if rest.is_empty() => return last,
            Subject::Mode => code!(#SETTING.mode),
            Subject::Precedent => code!(#SETTING.precedent),
            Subject::ContextBehind => {
                code!(__LEXGEN_CONST_AUTOMATON.tables.context_behind(#BYTES, #START))
            }
        };
        let patterns = rest.iter().map(|(numbers, _)| listed(numbers.iter().copied()));
        let jumps = rest.iter().map(|(_, jump)| self.jump(id, *jump));
        code!(match #subject { #(#patterns => { #jumps })* _ => { #last } })
    }

    fn literal(&self, id: NodeId, bytes: &[u8], next: Jump, failure: Failure) -> TokenStream {
        let (literal, len, next) =
            (Literal::byte_string(bytes), number(bytes.len()), self.jump(id, next));
        let agreeing = (failure == Failure::Error)
            .then(|| code!(#POS = __lexgen::skip_agreeing(#BYTES, #POS, #literal);));
        let failure = self.fail(failure);
        code! {
            if !__lexgen::has_at(#BYTES, #POS, #literal) {
                #agreeing
                #failure
            }
            #POS += #len;
            #next
        }
    }

    fn switch(&self, id: NodeId, switch: &Switch) -> TokenStream {
        let skip = switch.skip.map(|skip| {
            let (end, is_blank) = (end_of_skip(skip), matches!(skip, Skip::Blanks(_)));
            let start = is_blank.then(|| code!(#START = #POS;));
            code!(#POS = #end; #start)
        });
        let count = INSTRUMENTED.then(|| code!(__lexgen::count(1);));
        let at_end = match switch.failure {
            Failure::AtStart => Some(code!(if !#SETTING.partial { break 'matched __lexgen::END; })),
            _ => switch.at_end.map(|exit| self.record(exit)),
        };
        let patterns = switch.arms.iter().map(|arm| {
            if switch.jump_table { listed(arm.bytes.bytes()) } else { ranges(arm.bytes) }
        });
        let arms = switch.arms.iter().map(|arm| self.arm(id, switch, &arm.kind));
        let otherwise =
            switch.accept.map_or_else(|| self.fail(switch.failure), |exit| self.exit(exit));
        code! {
            #skip
            if #POS >= #BYTES.len() {
                __lexgen::unlikely();
                #at_end
                break 'put_back;
            }
            #count
            let #BYTE = #BYTES[#POS];
            match #BYTE { #(#patterns => { #arms })* _ => {} }
            #otherwise
        }
    }

    fn fail(&self, failure: Failure) -> TokenStream {
        let is_text = self.plan.tables.classes.is_text;
        let width = if is_text { code!(__lexgen::char_width(#BYTE)) } else { code!(1) };
        match failure {
            Failure::AtStart => code!(#POS += #width; break 'matched __lexgen::UNEXPECTED;),
            // The native and logos dialects disagree on where an error ends before a byte outside ASCII,
            // so that case is left to the general scanner.
            Failure::Error => code! {
                if __lexgen::is_ascii_at(#BYTES, #POS) {
                    break 'matched __lexgen::UNEXPECTED;
                }
                break 'put_back;
            },
            Failure::PutBack => code!(break 'put_back;),
        }
    }

    /// The body of one arm of a state's `match`. If it takes no step, it falls out of the `match`.
    fn arm(&self, id: NodeId, switch: &Switch, kind: &ArmKind) -> TokenStream {
        match kind {
            ArmKind::Byte(step) => self.step(id, switch, *step, code!(1)),
            ArmKind::AnyWide(step) => {
                self.step(id, switch, *step, code!(__lexgen::char_width(#BYTE)))
            }
            ArmKind::ByTable(table) => {
                let table = byte_table_name(*table);
                code!(#POS += 1; break 'matched #table.of_byte(#BYTE);)
            }
            ArmKind::Wide { stay, steps } => {
                let stay = (!stay.is_empty()).then(|| self.wide_loop(id, stay));
                let patterns = steps.iter().map(|(classes, _)| listed(classes.iter().copied()));
                let arms =
                    steps.iter().map(|(_, step)| self.step(id, switch, *step, code!(#IT.width)));
                let symbol = match switch.failure {
                    Failure::AtStart => code!(__LEXGEN_CLASSES.wide(#BYTES, #POS)),
                    _ => code!(__LEXGEN_AUTOMATON.tables.classes.rare_wide(#BYTES, #POS)),
                };
                let leave = (!steps.is_empty()).then(|| {
                    code! {
                        let #IT = #symbol;
                        match #IT.class { #(#patterns => { #arms })* _ => {} }
                    }
                });
                code!(#stay #leave)
            }
        }
    }

    fn wide_loop(&self, id: NodeId, classes: &[u32]) -> TokenStream {
        let (pattern, again) = (listed(classes.iter().copied()), label("again", id));
        code! {
            let #IT = __LEXGEN_CLASSES.skip_wide(#BYTES, #POS, |#IT| match #IT { #pattern => true, _ => false });
            if #IT > #POS {
                #POS = #IT;
                continue #again;
            }
        }
    }

    fn step(
        &self,
        from: NodeId,
        switch: &Switch,
        step: Advance,
        width: TokenStream,
    ) -> TokenStream {
        let check = step.checks_overrun.then(|| {
            code!(if #START < #SETTING.memo_end {
                break 'put_back;
            })
        });
        let record = switch.accept.filter(|_| step.records).map(|exit| self.record(exit));
        let jump = self.jump(from, step.jump);
        code!(#check #record #POS += #width; #jump)
    }

    fn jump(&self, from: NodeId, jump: Jump) -> TokenStream {
        let to = match jump {
            Jump::Exit(exit) => return self.exit(exit),
            Jump::Node(to) => to,
        };
        match (self.direct.structure.route(from, to), number(to)) {
            (Route::Inline, _) => self.node(to),
            (Route::Dispatch, state) => code!(#STATE = #state; break 'dispatch;),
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
            _ if back == 0 => code!(#POS),
            chars if self.plan.tables.classes.is_text => {
                code!(__lexgen::step_back(#BYTES, #POS, #chars))
            }
            bytes => code!(#POS - #bytes),
        }
    }

    /// Code that notes `exit` as the last accept, for a put-back to return to.
    fn record(&self, exit: Exit) -> TokenStream {
        let Exit::Token { action, back } = exit else { return code!(#LAST = __lexgen::RETRY;) };
        let (action, end) = (number(action.0), self.token_end(back));
        code!(#LAST = #action; #LAST_END = #end;)
    }

    fn exit(&self, exit: Exit) -> TokenStream {
        let Exit::Token { action, back } = exit else {
            return code!(#LAST = __lexgen::RETRY; break 'put_back;);
        };
        let end = (back > 0).then(|| {
            if self.plan.tables.classes.is_text {
                let end = self.token_end(back);
                code!(#POS = #end;)
            } else {
                // clippy would flag `pos = pos - 1` in the user's crate.
                let bytes = number(back);
                code!(#POS -= #bytes;)
            }
        });
        match number(action.0) {
            _ if action == self.plan.actions.skip() && self.direct.loops_on_skip => {
                code!(#end continue 'token;)
            }
            lookup if action >= self.plan.actions.lookup(0) => code!(#end break 'keyword #lookup;),
            action => code!(#end break 'matched #action;),
        }
    }
}
