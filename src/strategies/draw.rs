//! The bytes of [`Instances`], as `proptest` and `arbitrary` supply them.

use proptest::prelude::{Just, Strategy, any};
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::TestRunner;

use crate::reference::{Family, Instance, Instances, RECORD};

impl Strategy for Instances {
    type Tree = Box<dyn ValueTree<Value = Instance>>;
    type Value = Instance;

    /// Nothing is drawn that was not asked for, so that a new option changes the meaning of no seed.
    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let mass = if self.has_masses { any::<u8>().boxed() } else { Just(0).boxed() };
        let sites = proptest::collection::vec((any::<[u8; RECORD]>(), mass), 1..=self.most);
        let family = match self.family {
            Some(family) => Just(family).boxed(),
            None => proptest::sample::select(&Family::ALL[..]).boxed(),
        };
        let setting = if self.is_plain() { Just([0; 6]).boxed() } else { any::<[u8; 6]>().boxed() };
        let instances = *self;
        let decode =
            move |(sites, family, choices, setting): (Vec<_>, Family, [u8; 3], [u8; 6])| {
                let mut bytes = [&[family as u8], &choices[..], &setting].concat();
                for (record, mass) in sites {
                    bytes.extend(record);
                    bytes.push(mass);
                }
                instances.decode(&bytes)
            };
        (sites, family, any::<[u8; 3]>(), setting).prop_map(decode).boxed().new_tree(runner)
    }
}

/// Up to 12 sites of any family, with masses, in a domain, on a surface or in H³. For a narrower
/// choice, pass the fuzzer's bytes to [`Instances::decode`].
#[cfg(feature = "arbitrary")]
impl<'a> arbitrary::Arbitrary<'a> for Instance {
    fn arbitrary(bytes: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        use crate::reference::{HEADER, SITE};
        let sites = bytes.int_in_range(1..=MOST_ARBITRARY)?;
        Ok(everywhere().decode(bytes.bytes(bytes.len().min(HEADER + SITE * sites))?))
    }

    fn arbitrary_take_rest(bytes: arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        Ok(everywhere().decode(bytes.take_rest()))
    }
}

#[cfg(feature = "arbitrary")]
const MOST_ARBITRARY: usize = 12;

#[cfg(feature = "arbitrary")]
fn everywhere() -> Instances {
    Instances::new(None, MOST_ARBITRARY).in_domains().on_surfaces().in_h3().with_masses()
}
