//! The units that columns may come in.

use serde::{Deserialize, Serialize};

use super::folding::folded;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Unit {
    #[serde(rename = "V")]
    Volt,
    #[serde(rename = "mV")]
    Millivolt,
    #[serde(rename = "µV")]
    Microvolt,
    #[serde(rename = "°C")]
    Celsius,
    #[serde(rename = "K")]
    Kelvin,
    #[serde(rename = "Pa")]
    Pascal,
    #[serde(rename = "hPa")]
    Hectopascal,
    #[serde(rename = "kPa")]
    Kilopascal,
    #[serde(rename = "mbar")]
    Millibar,
    #[serde(rename = "mmHg")]
    MillimetreOfMercury,
    #[serde(rename = "mol/kg")]
    Molal,
    #[serde(rename = "mmol/kg")]
    Millimolal,
    #[serde(rename = "g")]
    Gram,
    #[serde(rename = "mg")]
    Milligram,
}

struct Definition {
    symbol: &'static str,
    /// Its size in the base unit.
    factor: f64,
    /// Apart by spaces. Each is folded, and has letters and digits only.
    spellings: &'static str,
}

impl Unit {
    pub fn symbol(self) -> &'static str {
        self.definition().symbol
    }

    /// The value in V, °C, Pa, mol/kg or g.
    pub fn to_base(self, value: f64) -> f64 {
        if self == Self::Kelvin {
            // Rounded, so that 298.15 K is 25 °C exactly.
            return ((value - 273.15) * 1e9).round() / 1e9;
        }

        // 1000 is exact in binary, and 0.001 is not.
        let factor = self.definition().factor;
        if factor < 1.0 {
            value / factor.recip().round()
        } else {
            value * factor
        }
    }

    /// Whether `text` is this unit in one of its usual spellings.
    pub fn is_written(self, text: &str) -> bool {
        let mut key = folded(text);
        key.retain(char::is_alphanumeric);

        let mut spellings = self.definition().spellings.split(' ');
        spellings.any(|spelling| spelling == key)
    }

    fn definition(self) -> Definition {
        let (symbol, factor, spellings) = match self {
            Self::Volt => ("V", 1.0, "v vdc volt volts voltios"),
            Self::Millivolt => (
                "mV",
                1e-3,
                "mv mvdc millivolt millivolts milivolt milivolts",
            ),
            Self::Microvolt => ("µV", 1e-6, "uv microvolt microvolts"),
            Self::Celsius => (
                "°C",
                1.0,
                "c oc degc celsius degreesc degreescelsius gradc grausc",
            ),
            Self::Kelvin => ("K", 1.0, "k kelvin"),
            Self::Pascal => ("Pa", 1.0, "pa pascal"),
            Self::Hectopascal => ("hPa", 100.0, "hpa"),
            Self::Kilopascal => ("kPa", 1000.0, "kpa"),
            Self::Millibar => ("mbar", 100.0, "mbar mb millibar"),
            Self::MillimetreOfMercury => ("mmHg", 133.322_387_415, "mmhg torr"),
            Self::Molal => ("mol/kg", 1.0, "molkg molkg1 molal molperkg"),
            Self::Millimolal => ("mmol/kg", 1e-3, "mmolkg mmolkg1 mmolal mmolperkg"),
            Self::Gram => ("g", 1.0, "g"),
            Self::Milligram => ("mg", 1e-3, "mg"),
        };
        Definition {
            symbol,
            factor,
            spellings,
        }
    }
}
