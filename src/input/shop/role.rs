//! What a column can be.

/// What a flag, a header or a column's data says that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// One machine's times.
    Machine,
    Id,
    Name,
    Due,
    Release,
    Weight,
    Family,
    Quantity,
    /// How far an order has come: a word, the machine that it is at, and the pieces that are made.
    Status,
    Whereabouts,
    Done,
    /// What an order's times are looked up by.
    Product,
    /// The long form's columns: an operation's time, its machine, and its place in the routing.
    Time,
    Station,
    Step,
    /// `Finish time`: a due date, or the time of a finishing station.
    Finish,
    /// `Start`: a release date, or what an earlier plan came to.
    Start,
    Setup,
    Total,
    /// Something that is outside the model, such as a cost or a customer.
    Other,
    /// A flag says to leave it out.
    Ignored,
    Unknown,
}

impl Role {
    /// What a job has one of, beside its times.
    pub const JOB_DATA: [Self; 8] = [
        Self::Due,
        Self::Release,
        Self::Weight,
        Self::Family,
        Self::Quantity,
        Self::Status,
        Self::Whereabouts,
        Self::Done,
    ];
    pub(super) const PROGRESS: [Self; 3] = [Self::Status, Self::Whereabouts, Self::Done];

    pub fn word(self) -> &'static str {
        match self {
            Self::Machine | Self::Station => "machine",
            Self::Id | Self::Step => "id",
            Self::Name => "name",
            Self::Due => "due",
            Self::Release => "release",
            Self::Weight => "weight",
            Self::Family => "family",
            Self::Quantity => "quantity",
            Self::Status => "status",
            Self::Whereabouts => "station",
            Self::Done => "done",
            Self::Product => "product",
            Self::Time => "time",
            _ => "ignored",
        }
    }

    /// The flag that gives a column this role, or else leaves it out.
    pub fn flag(self) -> &'static str {
        match self {
            Self::Machine => "--machine-column",
            Self::Due => "--due-column",
            Self::Release => "--release-column",
            Self::Weight => "--weight-column",
            Self::Family => "--family-column",
            Self::Quantity => "--quantity-column",
            Self::Time => "--time-column",
            Self::Status => "--status-column",
            Self::Whereabouts => "--station-column",
            Self::Done => "--done-column",
            _ => "--ignore-column",
        }
    }

    /// The columns that have it.
    pub(super) fn among(self, roles: &[Self]) -> Vec<usize> {
        (0..roles.len()).filter(|&column| roles[column] == self).collect()
    }

    pub fn may_repeat(self) -> bool {
        matches!(self, Self::Ignored | Self::Machine)
    }

    /// What a header that says this makes a column of a wide table, before its data is weighed.
    pub(super) fn presumed(self) -> Option<Self> {
        match self {
            Self::Finish => Some(Self::Due),
            Self::Time | Self::Station | Self::Step | Self::Unknown => None,
            role => Some(role),
        }
    }

    /// Why a column is left out, if its role is not one of the shop's.
    pub(super) fn reason(self) -> Option<&'static str> {
        Some(match self {
            Self::Family => "without a changeover table; give one with --setups",
            Self::Start => "since it may come from an earlier plan",
            Self::Setup | Self::Other => "since it is outside the model",
            Self::Total => "as totals, since it adds up the others or says so",
            Self::Ignored => "as asked",
            Self::Unknown => "since nothing says what it is",
            _ => return None,
        })
    }
}
