//! Answers the request for a link's QR code.

use qrcodegen::QrCodeEcc;

use crate::browser::protocol::{DrawQrCode, QrCode};

/// The blank margin that scanners need, in modules.
const QUIET_ZONE: i32 = 4;

pub fn draw(DrawQrCode { text }: DrawQrCode) -> Result<Option<QrCode>, String> {
    let Ok(code) = qrcodegen::QrCode::encode_text(&text, QrCodeEcc::Low) else {
        return Ok(None);
    };

    let mut path = String::new();
    for y in 0..code.size() {
        for x in 0..code.size() {
            if code.get_module(x, y) {
                path += &format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE);
            }
        }
    }

    let side = code.size() + 2 * QUIET_ZONE;
    Ok(Some(QrCode { side, path }))
}
