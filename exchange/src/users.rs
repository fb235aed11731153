//! The reverse index: for each instance, the parameters that name it.

use crate::cell::Tag;
use crate::table::{Exchange, InstanceId};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Use {
    pub user: InstanceId,
    /// The position among the user's [parameters](Exchange::parameters).
    pub slot: u32,
}

pub struct Users {
    /// Where each instance's uses start, and where the last one's end.
    starts: Vec<u32>,
    uses: Vec<Use>,
}

impl Users {
    pub fn new(file: &Exchange) -> Self {
        // The counts stand two places late. Filling then moves each start to its own place.
        let mut starts = vec![0u32; file.instances().len() + 2];
        for cell in file.cells.iter().filter(|it| it.tag() == Tag::Reference) {
            starts[cell.payload() as usize + 2] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut uses = vec![Use { user: InstanceId(0), slot: 0 }; total as usize];
        for user in file.instances() {
            for (slot, parameter) in (0..).zip(file.parameters(user).iter()) {
                file.visit_references(parameter, &mut |target| {
                    let next = &mut starts[target.index() + 1];
                    uses[*next as usize] = Use { user, slot };
                    *next += 1;
                });
            }
        }
        Self { starts, uses }
    }

    /// In the order of the text. A parameter that names the instance twice is there twice.
    #[inline]
    pub fn of(&self, instance: InstanceId) -> &[Use] {
        &self.uses
            [self.starts[instance.index()] as usize..self.starts[instance.index() + 1] as usize]
    }
}
