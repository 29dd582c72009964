use cloudsso_saml::{Certificate, Rotation, RotationError, Step};
use cloudsso_types::Validate;
use cloudsso_types::types::SamlIdpCertificate;

use crate::support::*;

fn plan(
    held: &[SamlIdpCertificate],
    in_use: Option<&str>,
    new: &str,
) -> Result<Vec<Step>, RotationError> {
    let (new, in_use) = (certificate(new), in_use.map(certificate));
    let rotation = match &in_use {
        Some(in_use) => Rotation::to(&new).in_use(in_use),
        None => Rotation::to(&new),
    };
    rotation.plan(&directory(), held, now())
}

/// A directory and its provider.
#[derive(Clone, Debug)]
struct World {
    held: Vec<SamlIdpCertificate>,
    signs_with: &'static str,
}

impl World {
    /// Whether sign-in works if the service ignores dates, and whether it does if not.
    fn works(&self) -> [bool; 2] {
        let key = certificate(self.signs_with).public_key_base64();
        let readable = self.held.iter().flat_map(Certificate::from_stored);
        let matching: Vec<_> = readable
            .filter(|it| it.public_key_base64() == key)
            .collect();
        [
            !matching.is_empty(),
            matching.iter().any(|it| it.is_valid_at(now())),
        ]
    }

    fn take(&mut self, step: &Step, new: &'static str) {
        let worked = self.works();
        match step {
            Step::Add(request) => {
                request.validate().unwrap();
                assert!(self.held.len() < 2, "a third certificate: {self:?}");
                self.held.push(listed(9, &request.x509_certificate));
            }
            Step::SwitchProvider => self.signs_with = new,
            Step::Remove(request) => {
                request.validate().unwrap();
                let id = Some(request.certificate_id.clone());
                let position = self.held.iter().position(|it| it.certificate_id == id);
                self.held.remove(position.unwrap());
            }
        }
        let broke = worked
            .iter()
            .zip(self.works())
            .any(|(before, after)| *before && !after);
        assert!(!broke, "`{step}` locked everyone out: {self:?}");
    }
}

/// Every listing of up to two, and one past the limit.
fn listings() -> Vec<Vec<&'static str>> {
    let names = ["current", "renewed", "next", "third", "expired", "masked"];
    let mut listings = vec![vec![], vec!["third", "current", "expired"]];
    for first in names {
        listings.push(vec![first]);
        listings.extend(names.map(|second| vec![first, second]));
    }
    listings
}

/// Takes every step, and says whether there was a plan.
fn simulate(mut world: World, is_told: bool, new: &'static str) -> bool {
    let plan_for = |world: &World| plan(&world.held, is_told.then_some(world.signs_with), new);
    let worked = world.works()[0];
    let steps = match plan_for(&world) {
        Ok(steps) => steps,
        Err(error) => {
            let is_fair = match error {
                RotationError::KeyInUseUnknown => !is_told && world.held.len() >= 2,
                RotationError::KeyInUseNotStored => is_told && !worked,
                _ => false,
            };
            assert!(is_fair, "{error}: {world:?}");
            return false;
        }
    };
    for (taken, step) in steps.iter().enumerate() {
        world.take(step, new);
        if is_told && world.signs_with != new {
            assert_eq!(plan_for(&world).unwrap(), steps[taken + 1..], "resuming");
        }
    }
    let left: Vec<_> = world.held.iter().map(Certificate::from_stored).collect();
    assert_eq!(left, [Ok(certificate(new))]);
    assert_eq!(plan_for(&world), Ok(vec![]));
    assert!(steps.is_empty() || world.signs_with == new);
    true
}

#[test]
fn no_step_from_any_state_locks_anyone_out() {
    let mut planned = 0;
    for names in listings() {
        let held = stored(&names);
        for signs_with in ["current", "renewed", "next", "expired"] {
            for new in ["next", "renewed"] {
                for is_told in [false, true] {
                    let world = World {
                        held: held.clone(),
                        signs_with,
                    };
                    planned += usize::from(simulate(world, is_told, new));
                }
            }
        }
    }
    assert!(planned > 300, "{planned}");
}

#[test]
fn a_full_directory_loses_the_spare_first() {
    let steps = plan(&stored(&["current", "third"]), Some("current"), "next").unwrap();
    assert_eq!(
        steps.iter().map(Step::to_string).collect::<Vec<_>>(),
        [
            r#"Remove the certificate "idp-c-1" from the directory."#,
            "Add the new certificate to the directory.",
            "Make the provider sign with the new certificate, and test a sign-in.",
            r#"Remove the certificate "idp-c-0" from the directory."#,
        ]
    );
}

#[test]
fn says_why_there_is_no_plan() {
    use RotationError::*;
    for (held, in_use, new, expected) in [
        (
            &["current"][..],
            None,
            "expired",
            Expired(time("2015-01-01T00:00:00Z")),
        ),
        (
            &["current"],
            None,
            "future",
            NotYetValid(time("2080-01-01T00:00:00Z")),
        ),
        (&["current", "expired"], None, "next", KeyInUseUnknown),
        (&["current"], Some("third"), "next", KeyInUseNotStored),
        (
            &["masked", "current"],
            Some("next"),
            "next",
            KeyInUseNotStored,
        ),
    ] {
        assert_eq!(plan(&stored(held), in_use, new), Err(expected));
    }
    let mut held = stored(&["current"]);
    held[0].certificate_id = None;
    assert_eq!(plan(&held, None, "next"), Err(NoCertificateId));

    let mut held = stored(&["current", "third"]);
    held[1].certificate_id = held[0].certificate_id.clone();
    assert_eq!(plan(&held, Some("current"), "next"), Err(NoCertificateId));
}
