//! What an action's name says of its effect. `import` and `lint` judge by the same words.

use heck::ToSnakeCase;

const READS: &str = "describe get list query";
/// Each of these may also start some work, or use something up.
const MOSTLY_READS: &str = "check compare count desc estimate fetch find inquire lookup preview \
    read retrieve search show validate view";
const WRITES: &str = "abort accept ack acquire activate add allocate append apply approve assign \
    associate assume attach authorize ban bind block build buy call cancel change claim clean \
    clear clone close commit configure confirm consume copy create decline decrease del delete \
    deploy destroy detach disable discard dissociate downgrade drop edit enable exec execute \
    expand extend fix flush freeze generate grant ignore import increase increment init \
    initialize inject insert install interrupt invite invoke join kick kill launch leave lock \
    logout make mark merge migrate modify mount move mute notify open operate pause pay pop \
    promote provision publish purchase purge push put reboot receive recover refresh refund \
    refuse register reject release remove rename renew repair replace resize restore resume \
    retry revert revoke rollback rollover rotate run save scale schedule send set shrink split \
    start stop submit subscribe suspend switch sync tag terminate transfer trigger turn update \
    upgrade upload upsert write";
/// With one of these before it, a write is still a write: `Unbind`, `Restart`.
const PREFIXES: [&str; 3] = ["de", "re", "un"];
/// Words that say how it is done, and come before the verb.
const MANNERS: &str = "async batch bulk de force multi re single un";
const CONJUNCTIONS: &str = "and or then";
/// Verbs that are seldom nouns, and so count wherever they stand.
const READS_ANYWHERE: &str = "describe get query search";

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Verb {
    Reads,
    Writes,
    Unclear,
}

impl Verb {
    pub(crate) fn of(action: &str) -> Self {
        match words(action).as_slice() {
            [verb, ..] if writes(verb) => Self::Writes,
            [_, and, verb, ..] if has(CONJUNCTIONS, and) && writes(verb) => Self::Writes,
            [verb, rest @ ..] if has(READS, verb) && !may_do_more(rest) => Self::Reads,
            _ => Self::Unclear,
        }
    }
}

/// Whether the name would suit a read, though it may not prove one: `CheckDomain`, `FuzzyQuery`.
pub(crate) fn suits_a_read(action: &str) -> bool {
    let words = words(action);
    match words.as_slice() {
        [verb, rest @ ..] if reads(verb) => !may_do_more(rest),
        _ => {
            words.iter().any(|word| has(READS_ANYWHERE, word))
                && !(words.iter()).any(|word| writes(word) || has(CONJUNCTIONS, word))
        }
    }
}

/// Whether the words after a verb may hold a second one that is no read.
fn may_do_more(rest: &[String]) -> bool {
    if let [and, verb, ..] = rest
        && has(CONJUNCTIONS, and)
        && !reads(verb)
    {
        return true;
    }
    // What follows `By` are nouns: `ListBoxesByNameAndTag`.
    let before_by = rest.iter().take_while(|word| *word != "by");
    let mut joined = before_by.skip_while(|word| !has(CONJUNCTIONS, word));
    joined.any(|word| writes(word))
}

/// In lower case, without digits, and from the verb on.
fn words(action: &str) -> Vec<String> {
    let action = action.to_snake_case();
    let words = action.split(|c: char| !c.is_alphabetic());
    let words = words.skip_while(|word| word.is_empty() || has(MANNERS, word));
    (words.filter(|word| !word.is_empty()).map(str::to_owned)).collect()
}

fn reads(word: &str) -> bool {
    has(READS, word) || has(MOSTLY_READS, word)
}

fn writes(word: &str) -> bool {
    let stems = PREFIXES.iter().filter_map(|it| word.strip_prefix(it));
    stems.chain([word]).any(|stem| has(WRITES, stem))
}

fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

#[cfg(test)]
mod tests {
    use super::{Verb, suits_a_read};

    fn assert_all(actions: &str, verb: Verb, suits: bool) {
        for action in actions.split_whitespace() {
            let judged = (Verb::of(action), suits_a_read(action));
            assert_eq!(judged, (verb, suits), "{action}");
        }
    }

    #[test]
    fn reads() {
        let actions = "GetBox listBoxes describe_box Get2Boxes BatchGetBoxes GetRunStatus \
            DescribeRegionAndIsp ListBoxesByNameAndTag GetOrListBoxes";
        assert_all(actions, Verb::Reads, true);
    }

    #[test]
    fn writes() {
        let actions = "SendSms AssumeRole BatchDeleteBoxes SingleSendMail UnbindBox ReInitDisk \
            GetOrCreateBox QueryAndDeleteBox CheckAndRestartBox CreateAndGetBox KillQuery";
        assert_all(actions, Verb::Writes, false);
    }

    #[test]
    fn names_that_prove_nothing() {
        let likely = "CheckBox SearchBoxes FuzzyQuery DsgQueryRules";
        assert_all(likely, Verb::Unclear, true);
        let others = "Listen Getaway Encrypt Batch ScrubList GetAndScrubBox GetBoxAndDeleteIt \
            BoxQueryDelete ScrubAndGetBox 42";
        assert_all(others, Verb::Unclear, false);
    }
}
