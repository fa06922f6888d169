//! A mock exam: its questions, each answered at a desk that gives no help, and their points once it is handed in.

use std::sync::Arc;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::desk::{Desk, HandedIn};
use super::kept::KeptAnswer;
use crate::engine::{Course, Halt, Notation};
use crate::explain::{Text, counted};
use crate::practice::{Mock, MockQuestion, Pack, Score, Verdict, rounded};
use crate::tui::dialog::Choice;
use crate::tui::keys::{self, Binding, Key, KeyHelp};
use crate::tui::pointer::{Pointer, Target, clickable};
use crate::tui::prose::{draw_heading, menu_row, rule_lines, rules_of};
use crate::tui::reply::{Request, Returned};
use crate::tui::screen::{Context, Input, Next, Screen};
use crate::tui::theme::{Theme, Tone};
use crate::tui::widgets::{LIST_KEYS, Scroll, beside, clip, pad, pane, wrap};
use crate::tui::working::Working;

const LIST_WIDTH: u16 = 40;
const SIDE_BY_SIDE_FROM: u16 = 72;

#[derive(Clone, Copy)]
pub enum Action {
    Open,
    Back,
}

pub const KEYS: &[Binding<Action>] = &[
    Binding::new(&[(Key::Enter, Action::Open)], "Open the question, or do what is selected").on_bar("Enter", "open"),
    Binding::new(&[(Key::Esc, Action::Back)], "Leave; an unfinished paper is kept for next time").on_bar("Esc", "back"),
];

struct HandIn;
struct Scores(Result<Vec<Score>, Halt>);

impl Returned for HandIn {}
impl Returned for Scores {}

pub struct MockExam {
    pack: Pack,
    course: Arc<Course>,
    questions: Vec<MockQuestion>,
    /// One for each question, once the paper is handed in.
    scores: Option<Vec<Score>>,
    /// Over the questions, and then the row that hands in or deals again.
    cursor: usize,
    /// Why an answer could not be kept for next time.
    unkept: Option<String>,
    list_scroll: Scroll,
    scroll: Scroll,
}

impl MockExam {
    /// Says so if there is nothing left to ask.
    pub fn deal(pack: &Pack, course: &Arc<Course>, context: &mut Context) -> Option<Self> {
        let Mock { mut questions } = context.with_progress(|progress| Mock::deal(progress, pack, course));
        if questions.is_empty() {
            context.inform("There is no question left here that you have not seen.");
            return None;
        }
        questions.iter_mut().for_each(|question| question.answer = KeptAnswer::of(&question.exercise, context).text);
        let (scores, cursor, unkept, list_scroll, scroll) = Default::default();
        Some(Self {
            pack: pack.clone(),
            course: course.clone(),
            questions,
            scores,
            cursor,
            unkept,
            list_scroll,
            scroll,
        })
    }

    fn open(&mut self, context: &mut Context) -> Next {
        let desk = match (self.questions.get(self.cursor).cloned(), &self.scores) {
            (None, None) => return Next::push(self.ask_to_hand_in()),
            (None, Some(_)) => return Self::deal(&self.pack, &self.course, context).map_or(Next::Stay, Next::replace),
            (Some(question), None) => {
                let heading = format!("Question {} of {}", self.cursor + 1, self.questions.len());
                Desk::unaided(question.exercise, &question.answer, heading)
            }
            (Some(question), Some(_)) => Desk::marked(question.exercise, &question.answer),
        };
        desk.map(Next::push).unwrap_or_else(|halt| {
            context.warn(format!("Cannot open this question: {halt}."));
            Next::Stay
        })
    }

    fn blanks(&self) -> usize {
        self.questions.iter().filter(|question| !question.is_answered()).count()
    }

    fn ask_to_hand_in(&self) -> Choice {
        let message = match self.blanks() {
            0 => "After this you cannot change your answers.".to_owned(),
            blanks => format!("You have left {} without an answer.", counted(blanks, "question")),
        };
        Choice::new("Hand in the paper?", message).action('n', "Not yet", |_| Next::Pop).option(
            'y',
            "Hand it in",
            HandIn,
        )
    }

    /// The cursor goes on to what is still to do.
    fn take_answer(&mut self, HandedIn(answer, unkept): HandedIn) {
        let question = &mut self.questions[self.cursor];
        self.unkept = unkept.or(self.unkept.take());
        question.answer = answer;
        if question.is_answered() {
            let is_open = |&at: &usize| !self.questions[at].is_answered();
            self.cursor = (self.cursor..self.questions.len()).find(is_open).unwrap_or(self.questions.len());
        }
    }

    fn take_scores(&mut self, scores: Vec<Score>, context: &mut Context) {
        for (question, score) in self.questions.iter().zip(&scores) {
            if let Score::Marked { marking, .. } = score {
                context.with_progress(|progress| progress.record_answer(&question.exercise, &marking.verdict));
            }
        }
        self.cursor = scores.iter().position(|score| !is_full(score)).unwrap_or(scores.len());
        self.scores = Some(scores);
    }

    /// A question, if answers would be lost by `going`.
    fn hold_back(&self, going: fn() -> Next) -> Option<Choice> {
        let cause = self.unkept.as_ref().filter(|_| self.scores.is_none())?;
        let question = Choice::new("Your answers are not saved", format!("They cannot be kept: {cause}."));
        Some(question.action('s', "Stay", |_| Next::Pop).action('d', "Discard them", move |_| going()).holding_quit())
    }

    fn status(&self) -> String {
        let Some(scores) = &self.scores else {
            return format!("{} of {} answered", self.questions.len() - self.blanks(), self.questions.len());
        };
        let points: Vec<f64> = scores.iter().filter_map(Score::points).collect();
        let total =
            format!("{} of {} points", rounded(points.iter().sum()), points.len() as f64 * MockQuestion::POINTS);
        match scores.len() - points.len() {
            0 => total,
            unscored => format!("{total}, {unscored} not scored"),
        }
    }

    fn rows(&self, width: usize, theme: Theme) -> Vec<Line<'static>> {
        let row = |(at, question): (usize, &MockQuestion)| {
            let score = self.scores.as_ref().map(|scores| &scores[at]);
            let note = match score.map(Score::points) {
                None => if question.is_answered() { "answered" } else { "" }.to_owned(),
                Some(None) => "?".to_owned(),
                Some(Some(points)) => format!("{points}/{}", MockQuestion::POINTS),
            };
            let label = theme.plain(format!("{}. {}", at + 1, question.exercise.kind().title()), Tone::Plain);
            let tick = score.filter(|score| score.points().is_some()).map(is_full);
            let room = width.saturating_sub(note.len() + 1);
            let row = pad(clip(menu_row(label, at == self.cursor, tick, theme), room, theme), room + 1);
            clickable(beside([row, theme.plain(note, Tone::Plain)]), Target::Row(at))
        };
        let (last, count) = (if self.scores.is_some() { "Another paper" } else { "Hand in" }, self.questions.len());
        let last = menu_row(theme.plain(last, Tone::Accent), self.cursor == count, None, theme);
        self.questions.iter().enumerate().map(row).chain([clickable(last, Target::Row(count))]).collect()
    }

    fn preview(&self, width: usize, theme: Theme) -> (String, Vec<Line<'static>>) {
        let paragraph = |text: &Text, tone| wrap(theme.line_in(text, tone), width, 0);
        let Some(question) = self.questions.get(self.cursor) else {
            let (title, said) = match self.scores {
                None => (
                    "Hand in",
                    "All your answers are marked at once. Work that is partly right earns part of the points.",
                ),
                Some(_) => ("Another paper", "New questions, on whatever is weakest now that these results count."),
            };
            return (title.to_owned(), paragraph(&Text::words(said), Tone::Plain));
        };
        let rules = question.exercise.shown_grammar().map(rules_of).unwrap_or_default();
        let mut parts =
            vec![paragraph(&question.exercise.instruction(), Tone::Accent), rule_lines(&rules, width, theme)];
        parts.extend(self.scores.iter().map(|scores| paragraph(&comment(&scores[self.cursor]), Tone::Plain)));
        parts.retain(|part| !part.is_empty());
        (format!("Question {}: {} points", self.cursor + 1, MockQuestion::POINTS), parts.join(&Line::default()))
    }
}

fn ask_to_leave() -> Choice {
    let question = Choice::new("Leave the marked paper?", "Your results count already, but this page is not kept.");
    question.action('s', "Stay", |_| Next::Pop).option('l', "Leave", Request::Leave)
}

fn is_full(score: &Score) -> bool {
    matches!(score, Score::Marked { marking, .. } if marking.is_correct())
}

fn comment(score: &Score) -> Text {
    let Score::Marked { marking, points } = score else {
        return Text::words("No answer. Open the question for hints, or for its solution.");
    };
    let finding = match (&marking.verdict, marking.mistakes().first()) {
        (Verdict::Correct { .. }, _) => return Text::words("Correct."),
        _ if marking.next.is_some() => Text::words("Right so far, but not finished."),
        (_, Some(first)) => first.gist.clone().unwrap_or_else(|| first.message.clone()),
        (_, None) => Text::words("The tutor could not read this answer."),
    };
    let unscored = points.is_none().then(|| Text::words("It cannot tell how many points that is worth."));
    Text::paragraph([finding].into_iter().chain(unscored).chain([Text::words("Open the question to see where.")]))
}

impl Screen for MockExam {
    fn handle(&mut self, input: Input, context: &mut Context) -> Next {
        match input {
            Input::Reply(reply) if let Some(answer) = reply.take() => self.take_answer(answer),
            Input::Reply(reply) if let Some(HandIn) = reply.take() => {
                let questions = self.questions.clone();
                return Working::on("Marking the paper", context, move |watch| {
                    Scores(questions.iter().map(|question| question.score(watch)).collect())
                });
            }
            Input::Reply(reply) if let Some(Scores(scores)) = reply.take() => match scores {
                Ok(scores) => self.take_scores(scores, context),
                Err(halt) => context.warn(format!("The paper was not marked: {halt}.")),
            },
            Input::Reply(reply) if let Some(Request::Leave) = reply.take() => return Next::Pop,
            Input::Key(key) => match (keys::action(KEYS, key), keys::action(LIST_KEYS, key)) {
                (Some(Action::Open), _) => return self.open(context),
                (Some(Action::Back), _) if self.scores.is_some() => return Next::push(ask_to_leave()),
                (Some(Action::Back), _) => {
                    return self.hold_back(|| Next::reply(Request::Leave)).map_or(Next::Pop, Next::push);
                }
                (None, Some(motion)) => {
                    self.cursor = motion.applied(self.cursor, self.questions.len() + 1, self.questions.len());
                    self.scroll = Scroll::default();
                }
                (None, None) => return Next::Ignored,
            },
            _ => {}
        }
        Next::Stay
    }

    fn point(&mut self, pointer: Pointer, _: &mut Context) -> Next {
        pointer.in_menu_beside(&mut self.cursor, &mut self.scroll)
    }

    fn draw(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        let body = draw_heading(frame, area, "Mock exam", &self.status(), theme);
        let [list, side] = match body.width >= SIDE_BY_SIDE_FROM {
            true => Layout::horizontal([Constraint::Length(LIST_WIDTH), Constraint::Fill(1)]).areas(body),
            false => {
                Layout::vertical([Constraint::Length(self.questions.len() as u16 + 3), Constraint::Fill(1)]).areas(body)
            }
        };
        let inside = pane(frame, list, "Questions", true, theme);
        let mut lines = self.rows(inside.width.into(), theme);
        if self.scores.is_none() && body.width >= SIDE_BY_SIDE_FROM {
            let rules = "These are on the topics that you know least well. Take them in any order. There are no hints, \
                         and nothing is marked until you hand in.";
            lines.push(Line::default());
            lines.extend(wrap(theme.plain(rules, Tone::Plain), inside.width.into(), 0));
        }
        self.list_scroll.reveal(self.cursor..self.cursor + 1, inside);
        self.list_scroll.draw(frame, inside, &lines, theme);
        if side.height > 2 {
            let (title, lines) = self.preview(usize::from(side.width) - 4, theme);
            let inside = pane(frame, side, theme.plain(title, Tone::Plain), false, theme);
            self.scroll.draw(frame, inside, &lines, theme);
        }
    }

    fn keys(&self) -> Vec<KeyHelp> {
        [keys::describe(LIST_KEYS), keys::describe(KEYS)].concat()
    }

    fn before_quit(&self) -> Option<Box<dyn Screen>> {
        self.hold_back(|| Next::Exit).map(|question| Box::new(question) as _)
    }

    fn notation(&self) -> Option<Notation> {
        Some(self.course.notation)
    }

    fn legend(&self) -> &'static [(&'static str, &'static str)] {
        &[("✓", "Full points"), ("✗", "Less than full points"), ("?", "Not scored, and left out of the total")]
    }
}
