//! The values that commit ad37d84 stored open whole, and are stored in the same way again.

use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::values::{Visitor, each};

struct Unseen(Map<String, Value>);

impl Visitor for Unseen {
    fn visit<T: Serialize + DeserializeOwned + PartialEq + Debug>(
        &mut self,
        name: &str,
        value: &T,
    ) {
        let stored = self.0.remove(name).unwrap();
        let bytes: Vec<u8> = serde_json::from_value(stored["postcard"].clone()).unwrap();
        let from_json: T = serde_json::from_value(stored["json"].clone()).unwrap();
        for loaded in [from_json, postcard::from_bytes(&bytes).unwrap()] {
            assert_eq!(&loaded, value, "{name}");
            // Equality passes over the names of variables, and the stored form does not.
            assert_eq!(serde_json::to_value(&loaded).unwrap(), stored["json"], "{name}");
        }
    }
}

#[test]
fn version_1_opens_whole() {
    let mut unseen = Unseen(serde_json::from_str(include_str!("ad37d84.json")).unwrap());
    each(&mut unseen).unwrap();
    assert!(unseen.0.is_empty());
}
