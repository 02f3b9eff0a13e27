//! Which normal element a command takes: the one that is given, or the one that a method finds.

use clap::Args;
use normalbasis::{FindOptions, NormalBasis, NormalElement, Poly, Task};

use super::job::Job;
use super::setting::{ExtensionInput, Setting};
use crate::error::{Result, Within, refuse};
use crate::input::names::{MethodName, Route};
use crate::output::answer::Answer;
use crate::output::value::Value;

#[derive(Args)]
pub struct Choice {
    /// Which normal element to take [default: auto]
    #[arg(long, value_enum)]
    pub method: Option<MethodName>,
    /// The type of a Gaussian basis [default: the smallest]
    #[arg(long = "type", value_name = "T")]
    pub gaussian_type: Option<usize>,
    /// For --method lowest, search exhaustively up to this degree [default: 32 over GF(2)]
    #[arg(long, value_name = "N")]
    pub search_degree: Option<usize>,
    /// Start the basis at the q^K-th power of the element
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    pub conjugate: Option<i64>,
    /// The route for the determinant inside --method circulant
    #[arg(long, value_enum, default_value = "auto", value_name = "ROUTE")]
    pub determinant: Route,
}

impl Choice {
    pub fn options(&self) -> Result<FindOptions> {
        let options = FindOptions::new().with_determinant(self.determinant.into());
        let options = match self.search_degree {
            Some(degree) if self.is_lowest() => options.with_search_degree(degree),
            Some(_) => return refuse("--search-degree applies only to --method lowest"),
            None => options,
        };
        Ok(match (self.method, self.gaussian_type) {
            (None | Some(MethodName::Gaussian), Some(kind)) => options.with_gaussian_type(kind),
            (_, Some(_)) => return refuse("--type applies only to --method gaussian"),
            (method, None) => options.with_method(method.unwrap_or(MethodName::Auto).into()),
        })
    }

    pub fn is_made(&self) -> bool {
        self.method.is_some() || self.gaussian_type.is_some() || self.search_degree.is_some()
    }

    fn is_lowest(&self) -> bool {
        self.method == Some(MethodName::Lowest)
    }

    /// The conjugate of `element` that is asked for.
    pub fn conjugated(
        &self,
        element: Poly,
        setting: &Setting,
        answer: &mut Answer,
    ) -> Result<Poly> {
        let Some(steps) = self.conjugate else { return Ok(element) };
        let field = setting.field();
        let steps = steps.rem_euclid(field.degree() as i64) as usize;
        answer.key("conjugate", steps);
        Ok(field.frobenius().power(steps, 1, setting.job.control)?.apply(&element)?)
    }

    /// Finds the element, and puts the keys on how it was found in the answer.
    pub fn find(&self, setting: &Setting, answer: &mut Answer) -> Result<NormalElement> {
        let options = self.options()?.with_control(setting.job.control.clone());
        let found = if self.is_lowest() {
            let lowest = normalbasis::find_lowest(setting.field(), &options)?;
            answer.key("proven", Value::Flag(lowest.proven));
            lowest.into()
        } else {
            normalbasis::find_with(setting.field(), &options)?
        };
        if let Some(t) = &found.parameter {
            answer.key("t", Value::Element(t.clone()));
        }
        if let Some(descent) = &found.descent {
            answer.key("ell", descent.degree);
            answer.key("mu", &descent.modulus);
        }
        if let Some(kind) = found.gaussian_type {
            answer.key("type", kind);
        }
        Ok(found)
    }
}

#[derive(Args)]
pub struct BasisInput {
    #[command(flatten)]
    pub extension: ExtensionInput,
    /// The normal element [default: the one that `find` gives]
    #[arg(short, long, allow_hyphen_values = true)]
    pub element: Option<String>,
    #[command(flatten)]
    pub choice: Choice,
}

pub struct Chosen {
    pub basis: NormalBasis,
    /// The type, if the element was found as a Gauss period.
    pub gaussian_type: Option<usize>,
}

impl BasisInput {
    /// Whether the input names an element, or a way to find one.
    pub fn is_specified(&self, job: &Job) -> bool {
        self.has_element(job) || self.choice.is_made() || self.choice.conjugate.is_some()
    }

    /// Whether a flag gives an element, or a method.
    pub fn names_element(&self) -> bool {
        self.element.is_some() || self.choice.is_made()
    }

    fn has_element(&self, job: &Job) -> bool {
        self.element.is_some() || job.problem.document.get("element").is_some()
    }

    /// The setting for a basis on which `task` is done.
    pub fn setting<'a>(
        &self,
        job: &'a Job,
        task: Task,
        answer: &mut Answer,
    ) -> Result<Setting<'a>> {
        let mut tasks = vec![task];
        if !self.has_element(job) || self.choice.is_made() {
            tasks.push(Task::Find(self.choice.options()?));
        }
        Setting::new(job, &self.extension, &tasks, answer)
    }

    /// The basis of the given or the chosen element, which goes in the answer.
    pub fn basis(&self, setting: &Setting, answer: &mut Answer) -> Result<Chosen> {
        let source = setting.job.problem.source(self.element.as_deref(), "element")?;
        let given =
            source.map(|source| setting.inward(&source)).transpose().within("the element")?;
        let clash = "--method and --type choose an element, but one is given";
        let mut gaussian_type = None;
        let element = match given {
            Some(given) if !self.choice.is_made() => {
                self.choice.conjugated(given, setting, answer)?
            }
            Some(_) if self.element.is_some() => return refuse(clash),
            // An answer holds the element of its method, and may meet that method again.
            given => {
                let found = self.choice.find(setting, answer)?;
                gaussian_type = found.gaussian_type;
                let element = self.choice.conjugated(found.element, setting, answer)?;
                if given.is_some_and(|given| given != element) {
                    return refuse(clash);
                }
                element
            }
        };
        answer.key("element", &setting.outward(&element)?);
        let basis = NormalBasis::with_control(setting.field(), &element, setting.job.control)?;
        Ok(Chosen { basis, gaussian_type })
    }
}
