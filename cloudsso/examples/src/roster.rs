//! The file of people that `sync_users` reads.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use cloudsso_types::operations::{CreateUserRequest, UpdateUserRequest};
use cloudsso_types::types::{DirectoryId, GroupName, User, UserName};
use cloudsso_types::{Validate, Violations};

use crate::spreadsheet::{Row, Sheet, read_text};
use crate::{ByName, Connection, Result, demo};

const COLUMNS: [&str; 6] = [
    "UserName",
    "Email",
    "FirstName",
    "LastName",
    "DisplayName",
    "Groups",
];

/// The people of a file, checked against each other and against the directory.
#[derive(Default)]
pub struct Roster {
    /// A request for each row. An empty cell is `None`.
    pub users: Vec<CreateUserRequest>,
    /// Each group, spelled as it first is, with its members.
    pub groups: BTreeMap<GroupName, BTreeSet<UserName>>,
}

/// One row of the file.
struct Person {
    user: CreateUserRequest,
    groups: Vec<GroupName>,
}

impl Roster {
    /// Reads a file, or else the demo's, and gives it with the users that it was checked against.
    /// The error lists every faulty row.
    ///
    /// Columns that are not read are named on standard error.
    pub fn read(file: Option<&Path>, sso: &Connection) -> Result<(Self, ByName<User>)> {
        let (path, text) = match file {
            Some(path) => (path, read_text(path)),
            None => (Path::new("people.csv"), Ok(demo::PEOPLE.to_owned())),
        };
        let sheet = text.and_then(|text| Sheet::parse(&text, COLUMNS, could_be_person));
        let sheet = sheet.map_err(|error| format!("{}: {error}", path.display()))?;
        for heading in &sheet.other_columns {
            eprintln!(
                "note: the column {heading:?} is not read, only {}",
                COLUMNS.join(", ")
            );
        }

        let users = sso.users()?;
        let mut taken = Taken::by(&users)?;
        let mut people = Vec::new();
        let mut faults = String::new();
        for row in sheet.rows {
            let line = row.line;
            match person(row, &sso.directory).and_then(|person| taken.claim(person, line)) {
                Ok(person) => people.push(person),
                Err(error) => {
                    let placed = |fault| format!("\n{}:{line}: {fault}", path.display());
                    faults.extend(error.to_string().lines().map(placed));
                }
            }
        }
        if !faults.is_empty() {
            return Err(format!("nothing was written, because of these rows:{faults}").into());
        }
        Ok((Self::of(people), users))
    }

    fn of(people: Vec<Person>) -> Self {
        let mut roster = Self::default();
        let mut spellings = BTreeMap::new();
        for Person { user, groups } in people {
            for group in groups {
                let group = spellings
                    .entry(group.as_str().to_lowercase())
                    .or_insert(group);
                let members = roster.groups.entry(group.clone()).or_default();
                members.insert(user.user_name.clone());
            }
            roster.users.push(user);
        }
        roster
    }
}

/// The request that gives `user` the details of a row, unless it has them. An empty cell changes nothing.
pub fn update_for(user: &User, row: &CreateUserRequest) -> Result<Option<UpdateUserRequest>> {
    let changed = |old: &Option<String>, new: &Option<String>| new.clone().filter(|_| new != old);
    let unchanged =
        UpdateUserRequest::new(row.directory_id.clone(), user.require_user_id()?.clone());
    let mut update = unchanged.clone();
    update.new_email = changed(&user.email, &row.email);
    update.new_first_name = changed(&user.first_name, &row.first_name);
    update.new_last_name = changed(&user.last_name, &row.last_name);
    update.new_display_name = changed(&user.display_name, &row.display_name);
    Ok((update != unchanged).then_some(update))
}

fn could_be_person([name, email, ..]: &[String; 6]) -> bool {
    name.parse::<UserName>().is_ok() && is_email_or_empty(email)
}

fn is_email_or_empty(cell: &str) -> bool {
    cell.is_empty() || cell.contains('@')
}

fn person(row: Row<6>, directory: &DirectoryId) -> Result<Person> {
    let [name, email, first_name, last_name, display_name, groups] = row.cells?;
    let details = [&email, &first_name, &last_name, &display_name];
    if details.iter().any(|cell| cell.contains(char::is_control)) {
        return Err("has a line break or another control character in a cell".into());
    }
    if !is_email_or_empty(&email) {
        return Err(format!("Email: must hold an `@` (got {email:?})").into());
    }

    let filled = |cell: String| Some(cell).filter(|cell| !cell.is_empty());
    let mut user = CreateUserRequest::new(directory.clone(), name.parse()?);
    user.email = filled(email);
    user.first_name = filled(first_name);
    user.last_name = filled(last_name);
    user.display_name = filled(display_name);
    user.validate()?;

    // A space is no separator, so `Site Reliability` is refused and does not become two groups.
    let groups = groups.split([',', ';', '|', '\n']).map(str::trim);
    let groups = groups.filter(|name| !name.is_empty()).map(str::parse);
    let groups = groups.collect::<std::result::Result<_, Violations>>()?;
    Ok(Person { user, groups })
}

/// The names and emails, in lower case, that no other row may have.
#[derive(Default)]
struct Taken {
    line_of_name: BTreeMap<String, u64>,
    owner_of_email: BTreeMap<String, String>,
}

impl Taken {
    fn by(users: &ByName<User>) -> Result<Self> {
        let mut taken = Self::default();
        for user in users.iter() {
            if let Some(email) = &user.email {
                let name = user.require_user_name()?.as_str().to_lowercase();
                taken.owner_of_email.insert(email.to_lowercase(), name);
            }
        }
        Ok(taken)
    }

    fn claim(&mut self, person: Person, line: u64) -> Result<Person> {
        let name = person.user.user_name.as_str().to_lowercase();
        let first_line = *self.line_of_name.entry(name.clone()).or_insert(line);
        if first_line != line {
            return Err(format!("UserName: {name:?} is in line {first_line} too").into());
        }
        if let Some(email) = &person.user.email {
            let owner = self.owner_of_email.entry(email.to_lowercase());
            let owner = owner.or_insert_with(|| name.clone());
            if *owner != name {
                return Err(format!("Email: {email:?} belongs to {owner:?}").into());
            }
        }
        Ok(person)
    }
}
