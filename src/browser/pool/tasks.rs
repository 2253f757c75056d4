//! Hands a study's tasks to the workers, one at a time.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use futures::future::try_join_all;
use serde_bytes::ByteBuf;

use crate::browser::protocol::Solve;
use crate::browser::remote::Remote;

/// What the workers of one run share.
struct Run {
    handed_out: Cell<u32>,
    /// How much of each task is done.
    shares: RefCell<Vec<f64>>,
    solved: RefCell<Vec<ByteBuf>>,
    tell: Rc<dyn Fn(f64)>,
}

/// Each task's result. `tell` hears the share that is done.
pub async fn run(
    remotes: &[Remote],
    tasks: u32,
    tell: Rc<dyn Fn(f64)>,
) -> Result<Vec<ByteBuf>, String> {
    let run = Rc::new(Run {
        handed_out: Cell::new(0),
        shares: RefCell::new(vec![0.0; tasks as usize]),
        solved: RefCell::new(vec![ByteBuf::new(); tasks as usize]),
        tell,
    });

    try_join_all(remotes.iter().map(|remote| work(&run, remote, tasks))).await?;
    Ok(run.solved.take())
}

async fn work(run: &Rc<Run>, remote: &Remote, tasks: u32) -> Result<(), String> {
    while run.handed_out.get() < tasks {
        let task = run.handed_out.replace(run.handed_out.get() + 1);
        let watching = run.clone();
        remote.watch(Box::new(move |share| watching.count(task, share)));

        let result = remote.ask(Solve { task }).await?;
        run.solved.borrow_mut()[task as usize] = result;
        run.count(task, 1.0);
    }
    Ok(())
}

impl Run {
    fn count(&self, task: u32, share: f64) {
        let mut shares = self.shares.borrow_mut();
        shares[task as usize] = share;
        (self.tell)(shares.iter().sum::<f64>() / shares.len() as f64);
    }
}
