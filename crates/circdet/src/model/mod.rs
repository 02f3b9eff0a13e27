//! The cost model, which chooses among the routes.

pub(crate) mod choice;
