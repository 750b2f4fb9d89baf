//! The product of two sizes, for the cross-section of a block in three or more dimensions.

use crate::kernel::{Event, Model, ModelError, Priority, Propagation, Propagator, Store, Var};

/// A new variable that equals `left * right`. Neither factor can be negative.
pub(super) fn product(model: &mut Model, left: Var, right: Var) -> Result<Var, ModelError> {
    let store = model.store();
    let most = store.max(left).checked_mul(store.max(right));
    let most = most.ok_or(ModelError::Overflow("a product of sizes"))?;
    let result = model.new_var(store.min(left) * store.min(right)..=most)?;
    if !model.store().is_fixed(result) {
        model.post(Product { left, right, result });
    }
    Ok(result)
}

struct Product {
    left: Var,
    right: Var,
    result: Var,
}

impl Propagator for Product {
    fn name(&self) -> &'static str {
        "product"
    }

    fn priority(&self) -> Priority {
        Priority::Constant
    }

    fn subscribe(&self, watch: &mut dyn FnMut(Var, Event)) {
        [self.left, self.right, self.result].into_iter().for_each(|var| watch(var, Event::Bounds));
    }

    fn propagate(&mut self, store: &mut Store) -> Propagation {
        let Self { left, right, result } = *self;
        store.set_min(result, store.min(left) * store.min(right))?;
        store.set_max(result, store.max(left) * store.max(right))?;
        for (factor, other) in [(left, right), (right, left)] {
            if store.min(other) > 0 {
                store.set_max(factor, store.max(result) / store.min(other))?;
            }
        }
        Ok(())
    }
}
