//! The values that a page's words can name, as `<name>`.
//!
//! `<α>` is the number of symbols that a node stores, and `<B>` the number in the message. `<read>` names the
//! nodes that have answered, and `<v>` is how many liars the round can outvote. `<lost>` is the node under
//! repair, and `<λ>` is that node's public multiplier. `<tuned mean>` and its like are the mean number of
//! symbols that an update rewrites under that generator.

use super::goal::Goal;
use crate::lab::run::event::Event;
use crate::lab::run::steps::Run;
use crate::lab::stage::frame::Frame;
use crate::lab::text::Markup;
use crate::lab::text::phrases::named;

/// Each `<name>`, with the text that replaces it.
pub struct Values(Vec<(String, String)>);

impl Values {
    pub fn new(run: &Run, frame: &Frame, goal: &Goal) -> Values {
        let scenario = &run.scenario;
        let code = &scenario.case.code;
        let mut values = Values(Vec::new());
        let sizes = [
            ("n", code.n()),
            ("k", code.k()),
            ("d", code.d()),
            ("α", code.alpha()),
            ("B", code.message_length()),
        ];
        for (name, size) in sizes {
            values.add(name, size);
        }
        values.add("read", named("node", &frame.answered()));
        values.add("liars", named("node", &scenario.liars_among(&frame.answered())));
        if let Goal::Number(answer) | Goal::Symbol(answer) = goal {
            values.add("answer", answer);
        }
        if let Event::Voted { suspects, correctable, .. } = &frame.event {
            values.add("suspects", named("node", suspects));
            values.add("v", correctable);
        }
        if let Some(lost) = scenario.lost_node() {
            values.add("lost", lost);
            values.add("λ", code.delta().get(lost).unwrap_or(&0));
        }
        for (generator, update) in &run.comparisons {
            if let Some(mean) = update.as_ref().ok().and_then(|update| update.mean) {
                values.add(&format!("{generator} mean"), format!("{mean:.1}"));
            }
        }
        values
    }

    fn add(&mut self, name: &str, value: impl ToString) {
        self.0.push((format!("<{name}>"), value.to_string()));
    }

    pub fn fill(&self, words: &'static str) -> Markup {
        let fill = |words: String, (name, value): &(String, String)| {
            words.replace(name, Markup::escaping(value).source())
        };
        Markup::from_source(self.0.iter().fold(words.into(), fill))
    }
}
