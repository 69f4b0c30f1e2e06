use super::Offset::{AfterStart, BeforeEnd};
use super::*;
use crate::grammar::{Rule, Text};

fn groups_of(regex: &str) -> Result<Groups, Problem> {
    let rules = vec![Rule::new(Pattern::Regex(Text::Str(regex.to_owned())))];
    groups(&Grammar { rules, ..Grammar::default() }, RuleId(0)).map_err(|mistake| mistake.problem)
}

#[test]
fn groups_at_fixed_offsets_need_no_finder() {
    let groups = groups_of(r"«([0-9]{2})\b(.*)(ab|cd)»").unwrap();
    let expected = [
        Place::Fixed { start: AfterStart(2), end: AfterStart(4) },
        Place::Fixed { start: AfterStart(4), end: BeforeEnd(4) },
        Place::Fixed { start: BeforeEnd(4), end: BeforeEnd(2) },
    ];
    assert_eq!(groups.list.iter().map(|group| group.place).collect::<Vec<_>>(), expected);
    assert!(groups.finder.is_none());
}

#[test]
fn usual_patterns_take_one_pass() {
    for regex in [r"(\w+)=(\w+)", "([0-9]{4})-([0-9]{2})(?:-([0-9]{2}))?", r"(\d+)(\.\d+)?(e\d+)?"]
    {
        assert_eq!(groups_of(regex).unwrap().finder.unwrap().threads, 1, "{regex}");
    }
}

#[test]
fn a_group_is_optional_in_an_alternative_or_a_repeat_from_zero() {
    let groups = groups_of("((a)|b)(c)+((d))*(e){0}").unwrap();
    let optional: Vec<_> = groups.list.iter().map(|group| group.is_optional).collect();
    assert_eq!(optional, [false, true, false, true, true, true]);
}

#[test]
fn each_budget_refuses_what_is_too_large() {
    let too_many = "(a)".repeat(limits::GROUPS + 1);
    for regex in [&too_many, "(a+)(a{0,2000})", "(a+)((?:){4000000000})b+", "(?:(a?)){3000}b"] {
        assert_eq!(groups_of(regex).unwrap_err(), Problem::GroupsTooLarge, "{regex}");
    }
}
