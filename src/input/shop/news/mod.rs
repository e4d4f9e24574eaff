//! What has happened since the last plan: work that has begun, and machines that are down.

mod clock;
mod earlier_plan;
mod plan_times;
mod standing;
mod status;
mod stop_tables;
mod stops;
mod update;

pub(super) use earlier_plan::EarlierPlan;
pub(super) use status::{State, Status};
pub(super) use stop_tables::refuse_as_a_shop;
pub(super) use stops::Stop;
pub(super) use update::bring_up_to_date;
