//! The calculation worker. One copy reads and evaluates for the page; the pool's copies draw.

mod drawing;
mod qr_code;
mod reading;
mod results;
mod studies;

use drawing::Drawing;

use super::protocol::Calculation;
use super::serving::{self, Encoded, reply};

pub fn serve() {
    let mut drawing = Drawing::default();
    serving::serve(move |message| answer(message, &mut drawing));
}

fn answer(message: Calculation, drawing: &mut Drawing) -> Result<Encoded, String> {
    match message {
        Calculation::Read(request) => reply(request, reading::read),
        Calculation::Arrange(request) => reply(request, reading::arrange),
        Calculation::Rearrange(request) => reply(request, reading::rearrange),

        Calculation::LoadExample(request) => reply(request, studies::example),
        Calculation::Settle(request) => reply(request, studies::settle),
        Calculation::Merge(request) => reply(request, studies::merge),
        Calculation::TakeEarlier(request) => reply(request, studies::take_earlier),
        Calculation::NextRound(request) => reply(request, studies::next_round),
        Calculation::Finalise(request) => reply(request, studies::finalise),
        Calculation::Carry(request) => reply(request, studies::carry),
        Calculation::ListCases(request) => reply(request, studies::validation_cases),

        Calculation::Evaluate(request) => reply(request, results::outcome),
        Calculation::ExportFile(request) => reply(request, results::file),
        Calculation::ExportLink(request) => reply(request, results::link),
        Calculation::ExportReport(request) => reply(request, results::report),
        Calculation::ExportTable(request) => reply(request, results::table),
        Calculation::ExportTables(request) => reply(request, results::tables),
        Calculation::ExportFigure(request) => reply(request, results::figure),
        Calculation::ExportCodeKey(request) => reply(request, results::code_key),
        Calculation::ExportSheets(request) => reply(request, results::sheets),
        Calculation::DrawQrCode(request) => reply(request, qr_code::draw),
        Calculation::Validate(request) => reply(request, results::validation_record),

        Calculation::Start(request) => reply(request, |request| drawing.start(request)),
        Calculation::Draw(request) => reply(request, |request| drawing.draw(request)),
        Calculation::Solve(request) => reply(request, |request| drawing.solve(request)),
        Calculation::Collect(request) => reply(request, |_| drawing.collect()),
    }
}
