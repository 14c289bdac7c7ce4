//! The options of a request as JSON values.

use rug::Integer;
use serde_json::{Value, json};
use twocycle_curves::Genus;

/// A string without its quotes, or any other value as JSON.
pub(crate) fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), Into::into)
}

/// An option of a request, which a record leaves out if it is not set.
pub(crate) trait Entry {
    fn write(&self) -> Option<Value>;
    fn read(&mut self, value: &Value) -> Option<()>;
}

/// Implements [`Entry`] for an optional value, by its conversions to JSON and from JSON.
macro_rules! entry {
    ($type:ty, $write:expr, $read:expr) => {
        impl Entry for Option<$type> {
            fn write(&self) -> Option<Value> {
                self.as_ref().map($write)
            }

            fn read(&mut self, value: &Value) -> Option<()> {
                *self = Some(Some(value).and_then($read)?);
                Some(())
            }
        }
    };
}

entry!(u32, |n| json!(n), |value| text(value).parse().ok());
entry!(u64, |n| json!(n.to_string()), |value| text(value)
    .parse()
    .ok());
entry!(Integer, |n| json!(n.to_string()), |value| text(value)
    .parse()
    .ok());
entry!(Genus, |genus| json!(genus.get()), |value| Genus::new(
    text(value).parse().ok()?
));
entry!(
    (u32, u32),
    |(k, k_prime)| json!(format!("{k},{k_prime}")),
    |value| {
        let (k, k_prime) = value.as_str()?.split_once(',')?;
        k.parse().ok().zip(k_prime.parse().ok())
    }
);

impl Entry for bool {
    fn write(&self) -> Option<Value> {
        self.then_some(true.into())
    }

    fn read(&mut self, value: &Value) -> Option<()> {
        value.as_bool().map(|stated| *self = stated)
    }
}
