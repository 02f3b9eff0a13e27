//! Several polynomials in one variable, such as the entries of a matrix.
//!
//! A later text may settle a doubt that an earlier one raised: `t2` is a variable if `t2^2`
//! follows. So the reading runs ahead of the caller, but only while there is a doubt.

use std::collections::VecDeque;

use ff_core::Result;

use super::univariate::Univariate;
use crate::Poly;
use crate::parse::limits::Budget;
use crate::parse::meaning::marks::Marks;
use crate::parse::meaning::scope::Variable;

pub(crate) struct Series<I> {
    texts: I,
    language: Univariate,
    budget: Budget,
    ahead: VecDeque<Result<(Poly, Marks)>>,
}

impl<I> Series<I> {
    pub(crate) fn new(language: Univariate, texts: I) -> Self {
        Self { texts, language, budget: Budget::new(), ahead: VecDeque::new() }
    }

    fn read(&mut self, text: &str) -> Result<(Poly, Marks)> {
        let poly = self.language.read_one(text, &mut self.budget)?;
        Ok((poly, std::mem::take(&mut self.language.marks)))
    }
}

impl<'a, I: Iterator<Item = &'a str>> Iterator for Series<I> {
    type Item = Result<(Poly, Marks)>;

    fn next(&mut self) -> Option<Result<(Poly, Marks)>> {
        if let Some(result) = self.ahead.pop_front() {
            return Some(result);
        }
        let text = self.texts.next()?;
        let was_open = self.language.scope.variable == Variable::Open;
        let result = self.read(text);
        while was_open
            && self.language.scope.is_in_doubt()
            && self.ahead.back().unwrap_or(&result).is_ok()
            && let Some(later) = self.texts.next()
        {
            self.language.scope.evidence.has_company = true;
            let later = self.read(later);
            self.ahead.push_back(later);
        }
        let objection = was_open.then(|| self.language.scope.objection(text)).flatten();
        self.language.scope.evidence.has_company = true;
        Some(result.and_then(|read| objection.map_or(Ok(read), Err)))
    }
}
