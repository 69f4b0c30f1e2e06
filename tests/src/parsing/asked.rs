//! What has been asked for in vain at one place.

use std::collections::BTreeSet;

use super::call::Set;

#[derive(Clone)]
struct Question {
    kinds: Set,
    label: Option<&'static str>,
}

#[derive(Clone, Default)]
pub struct Asked {
    questions: Vec<Question>,
    /// The labels that began here and have not ended, each with the index of its first question.
    open: Vec<(&'static str, usize)>,
}

impl Asked {
    pub fn note(&mut self, kinds: &[usize]) {
        self.questions.push(Question { kinds: kinds.to_vec(), label: None });
    }

    pub fn open_label(&mut self, name: &'static str) {
        self.open.push((name, self.questions.len()));
        self.note(&[]);
    }

    /// Does nothing if the label began at an earlier place.
    pub fn close_label(&mut self) {
        if let Some((name, first)) = self.open.pop() {
            self.questions[first..].iter_mut().for_each(|question| question.label = Some(name));
        }
    }

    pub fn is_in_label(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn kinds(&self) -> Set {
        sorted(self.questions.iter())
    }

    /// The kinds that no label stands for, and the labels.
    pub fn listed(&self) -> (Set, Vec<&'static str>) {
        let mut closed = self.clone();
        self.open.iter().for_each(|_| closed.close_label());
        let questions = closed.questions.iter();
        let labels = questions.clone().filter_map(|question| question.label).collect();
        (sorted(questions.filter(|question| question.label.is_none())), labels)
    }
}

fn sorted<'a>(questions: impl Iterator<Item = &'a Question>) -> Set {
    BTreeSet::from_iter(questions.flat_map(|question| &question.kinds))
        .into_iter()
        .copied()
        .collect()
}
