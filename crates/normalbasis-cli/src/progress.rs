//! A progress bar on a terminal, for work that lasts over a second.
//!
//! The work only stores its position. A thread of its own draws, so the clock runs on between reports.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::JoinHandle;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use normalbasis::Control;

const DELAY: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);

/// Clears the bar when it is dropped.
pub struct Display {
    finished: Sender<()>,
    painter: Option<JoinHandle<()>>,
}

pub fn attach(control: Control) -> (Control, Option<Display>) {
    if !std::io::stderr().is_terminal() {
        return (control, None);
    }
    let style = ProgressStyle::with_template("{elapsed:>4} {msg:28!} {wide_bar} {pos}/{len}");
    let bar = ProgressBar::hidden().with_style(style.expect("the template is valid"));
    let (finished, end) = mpsc::channel();
    let shown = bar.clone();
    let painter = std::thread::spawn(move || {
        let mut pause = DELAY;
        while end.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
            if pause == DELAY {
                shown.set_draw_target(ProgressDrawTarget::stderr());
            }
            shown.tick();
            pause = REDRAW;
        }
        shown.finish_and_clear();
    });
    let control = control.with_progress(move |progress| {
        bar.update(|state| {
            state.set_len(progress.total as u64);
            state.set_pos(progress.done as u64);
        });
        bar.set_message(progress.stage);
    });
    (control, Some(Display { finished, painter: Some(painter) }))
}

impl Drop for Display {
    fn drop(&mut self) {
        // Either fails only if the painter is gone, and then nothing is left to clear.
        let _ = self.finished.send(());
        let _ = self.painter.take().map(JoinHandle::join);
    }
}
