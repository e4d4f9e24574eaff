//! The words in which an order book says how far an order has come.

use super::facts::{State, Status};
use crate::input::cell::Cell;
use crate::input::shop::changeovers::Machines;
use crate::input::shop::table::words;

const PHRASES: [(Status, &str); 6] = [
    (
        Status::Open,
        "open,new,planned,scheduled,released,confirmed,firm,active,approved,accepted,created,late,overdue,delayed,on time,on track,offen,neu,geplant,freigegeben,abierto,abierta,ouvert,nowe,otwarte,aperto,aberto",
    ),
    (
        Status::Waiting,
        "not started,not yet started,not begun,waiting,queued,in queue,pending,to do,todo,backlog,ready,wartend,pendiente,pendente,a faire,oczekuje,未着手,未开始",
    ),
    (
        Status::InProgress,
        "in progress,inprogress,in process,in production,work in progress,wip,running,started,begun,ongoing,underway,processing,working,partial,in arbeit,in bearbeitung,begonnen,gestartet,en curso,en proceso,en cours,w toku,w trakcie,in corso,em andamento,进行中,進行中",
    ),
    (
        Status::OnHold,
        "on hold,onhold,hold,held,paused,suspended,blocked,deferred,postponed,gesperrt,pausiert,angehalten,en pausa,suspendido,suspendu,wstrzymane,sospeso,暂停,保留",
    ),
    (
        Status::Cancelled,
        "cancelled,canceled,cancel,void,voided,deleted,withdrawn,storniert,abgebrochen,cancelado,cancelada,anulado,annule,annulee,anulowane,annullato,取消,已取消",
    ),
    (
        Status::Done,
        "done,complete,completed,finished,closed,shipped,delivered,dispatched,invoiced,fertig,erledigt,abgeschlossen,geliefert,terminado,terminada,completado,finalizado,hecho,termine,terminee,fini,zakonczone,gotowe,completato,finito,concluido,完了,完成,已完成",
    ),
];

impl Status {
    /// The whole text must be the phrase: `not done` and `almost done` are not known.
    pub fn of(text: &str) -> Option<Self> {
        let own = Some(words(text)).filter(|own| !own.is_empty())?;
        let plain = own.join(" ");
        let is_it = |phrase: &str| phrase == plain || phrase == text;
        PHRASES.iter().find(|(_, list)| list.split(',').any(is_it)).map(|found| found.0)
    }

    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Open | Self::Waiting => "open",
            Self::InProgress => "in progress",
            Self::OnHold => "on hold",
            Self::Cancelled => "cancelled",
            Self::Done => "done",
        }
    }
}

impl State {
    /// A status, a machine, or both, as in `waiting for Weld`. `is_a_place` lets a number be a machine.
    pub fn of(cell: &Cell<'_>, machines: &Machines<'_>, is_a_place: bool) -> Option<Self> {
        let at = |(station, resource), status| {
            Some(Self { status, station: Some(station), resource, is_cut: false })
        };
        let called = machines.called(cell).ok().filter(|_| is_a_place || !cell.is_number());
        if let Some(place) = called.and_then(|all| machines.place(&all)) {
            return at(place, None);
        }
        if let Some(status) = Status::of(&cell.text) {
            return Some(Self { status: Some(status), ..Self::default() });
        }
        let named = machines.named_in(&cell.text)?;
        let place = machines.place(&named)?;
        let rest = machines.rest(&cell.text, &named);
        let rest = rest.trim();
        let rest = ["at", "on", "in", "for"]
            .into_iter()
            .find_map(|it| rest.strip_suffix(it).filter(|it| it.is_empty() || it.ends_with(' ')))
            .unwrap_or(rest);
        match if rest.is_empty() { None } else { Some(Status::of(rest)?) } {
            Some(Status::Done) if place.0 + 1 < machines.station_count() => {
                at((place.0 + 1, None), None)
            }
            status => at(place, status),
        }
    }

    /// `None` if they name different stations, or one has the order done and the other in work.
    pub fn and(self, other: Self) -> Option<Self> {
        let (least, most) = (self.status.min(other.status), self.status.max(other.status));
        let is_torn = self.station.zip(other.station).is_some_and(|(own, other)| own != other)
            || most == Some(Status::Done)
                && matches!(least, Some(Status::Waiting | Status::InProgress));
        (!is_torn).then_some(Self {
            status: most,
            station: self.station.or(other.station),
            resource: self.resource.or(other.resource),
            ..self
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_tells_a_status_a_station_or_both_and_nothing_by_half_a_phrase() {
        let machines = Machines::new(["Cut (min)", "Weld (min)"].map(str::to_owned).into());
        let read = |text| {
            State::of(&Cell::loose(text), &machines, false).map(|it| (it.status, it.station))
        };
        assert_eq!(
            ["IN_PROGRESS", "In-progress", "en cours"].map(read),
            [Some((Some(Status::InProgress), None)); 3]
        );
        assert_eq!(["weld", "at Weld", "Cut done"].map(read), [Some((None, Some(1))); 3]);
        assert_eq!(read("waiting for Weld"), Some((Some(Status::Waiting), Some(1))));
        assert_eq!(["not done", "Cut not done", "Weld 2", "2", "?"].map(read), [None; 5]);
    }
}
