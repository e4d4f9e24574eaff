//! What has happened since the last plan: work that has begun, and machines that are down.

mod clock;
mod earlier_plan;
mod facts;
mod plan_times;
mod standing;
mod status;
mod stop_layout;
mod stop_tables;
mod stops;
mod today;
mod update;

pub(super) use earlier_plan::EarlierPlan;
pub(super) use facts::{State, Status, Stop};
pub(super) use stop_layout::refuse_as_a_shop;
pub(super) use update::bring_up_to_date;
