//! Tables in the forms in which people bring them.

use super::support::*;
use crate::layout::role::Role;
use crate::testing::assert_close;
use crate::tools::{ALL, compare, ph, score};
use crate::{layout, table};

/// Each table holds A = 4.01 ± 0.003 and B = 4.035 ± 0.004, whose weighted mean is 4.019 ± 0.0024.
#[test]
fn one_comparison_in_many_forms() {
    let forms = [
        "U (k = 2)\tpH\tLaboratoire\n0,006\t4,010\tA\n0,008\t4,035\tB\n\t4,02\tMoyenne",
        "Ringversuch 2024\n\n\
         Labor;Messwert;erweiterte Messunsicherheit;k\n\
         A;4,010;0,009;3\n\
         B;4,035;0,008;2\n\
         * vorläufige Werte",
        "Participante,Resultado,Incertidumbre típica,Comentario\nA,4.010,0.003,ok\nB,4.035,0.004,",
        "lab value\nA 4.010(3)\nB 4.035(4)",
        "Lab\tpH ± u\nA\t4.010 ± 0.003\nB\t4.035 +/- 0.004",
        "A,4.010,0.003,9\nB,4.035,0.004,Inf",
        "Laboratory,MeasuredValues,StdUnc,DegreesOfFreedom\nA,4.010,0.003,\nB,4.035,0.004,12",
        "NICOB version=1.4\n\
         lablabels=A, B, -C\n\
         mean=4.010, 4.035, 9\n\
         se=0.003, 0.004, 1\n\
         df=\n\
         units=",
        "lab,slope,u(slope),AF0,u(AF0)\nA,-0.2,0.1,4.010,0.003\nB,-0.3,0.1,4.035,0.004",
        "lab,value,u\n\
         A,4.010,0.003\n\
         B,4.035,0.004\n\
         Weighted average of all labs,4,1\n\
         KCRV 2001,4,1",
        "ID,Laboratory,Calibration buffers,Laboratory result,Uncertainty (U),k value\n\
         1,A,DIN,4.010,0.009,3\n\
         2,B,NIST,4.035,0.008,2",
        "lab   value   u       U\nA     4.010           0.006\nB     4.035   0.004",
        "lab,value,u,Not included\nA,4.010,0.003,no\nB,4.035,0.004,no\nC,9,1,yes",
        "Phthalate results\nA,4.010,0.003\nB,4.035,0.004\n-C,9,1",
        "lab,pH 15 °C,u,pH 25 °C,U\nA,,,4.010,0.006\nB,,,4.035,0.008",
        "lab,value,u,excluded\nA,4.010,0.003,no\nB,4.035,0.004,\nC,9,1,yes",
        "lab,pH 25 °C,u 25 °C,pH 37 °C,u 37 °C\nA,4.010,0.003,5,1\nB,4.035,0.004,n.a.,",
        "\t298.15 K\t\t310.15 K\t\nlab\tpH\tu\tpH\tu\nA\t4.010\t0.003\t5\t1\nB\t4.035\t0.004\t5\t1",
        "lab\tpH\tu\tpH\tu\n\t25 °C\t\t37 °C\t\nA\t4.010\t0.003\t5\t1\nB\t4.035\t0.004\t5\t1",
    ];
    let settings = [
        ("estimator", "weighted-mean"),
        ("uncertainty", "independent"),
    ];

    for form in forms {
        let comparison = study(&compare::TOOL, form, &settings);
        let off_value = number(&comparison, "/groups/0/reference") - 4.019;
        let off_u = number(&comparison, "/groups/0/u_reference") - 0.0024;
        assert!(off_value.abs() + off_u.abs() < 1e-12, "{form}");
    }
}

#[test]
fn what_is_ambiguous_is_asked() {
    let cases: [(&str, &[&str]); 11] = [
        ("lab;pH;u × 10³\nA;4,011;2", &["scale factor"]),
        (
            "lab,E (V),u (mV)\nA,0.46,0.2",
            &["unit that is not the value's"],
        ),
        ("lab,value,u\nA,4,011", &["decimal comma"]),
        (
            "lab,value,u,include\nA,1.5,0.1,x\nB,1.6,0.1,",
            &["ticked", "(B)"],
        ),
        ("LAB,VALUE,U\nA,1.5,0.1", &["expanded"]),
        ("lab,value,u,k\nA,1.5,0.1,2", &["expanded"]),
        ("lab,value,uncertainty\nA,1.5,0.1", &["expanded"]),
        ("lab\tvalue\nA\t1.5 ± 0.1", &["±", "expanded"]),
        ("lab,value,u\nA,4,01,0,02", &["no header", "line 2"]),
        ("lab;value;u\nA;1,234;0.5", &["1,234", "thousands"]),
        ("lab,first,second,u\nA,1.5,1.6,0.1", &["what does it hold"]),
    ];
    for (table, words) in cases {
        assert_refused(&study(&compare::TOOL, table, &[]), words);
    }
}

#[test]
fn an_uncertainty_is_relative_only_where_its_header_says_so() {
    let cases = [
        ("u (%)", "5"),
        ("u(x)/x", "0.05"),
        ("Relative standard uncertainty", "0.05"),
        ("U (99 %)", "1.288"),
        ("u [68 %]", "0.5"),
    ];

    for (header, size) in cases {
        let table = format!("lab;x;{header}\nA;10;{size}");
        let round = study(&score::TOOL, &table, &[("assigned-value", "9")]);
        assert_close(number(&round, "/groups/0/labs/0/zeta"), 2.0, 1e-9);
    }
}

#[test]
fn every_unit_gives_the_same_standard_potential() {
    // 0.464 V + 408.3 µV + 2k lg(0.01 × 0.90439), with k = 0.05915935 V.
    let expected = 0.464 + 408.3e-6 + 2.0 * 0.059_159_35 * (0.01 * 0.904_39_f64).log10();
    let forms = [
        "solution,t/°C,m/(mol/kg),E/V,p/Pa\nHCl,25,0.01,0.464,101325",
        "Lösung;Temperatur in K;Molalität [mmol kg⁻¹];Spannung (mV);Luftdruck/mbar\n\
         HCl;298,15;10;464;1013,25",
        "Solução\tT\tm(Cl)\tE\tp\n\t°C\tmol/kg\tV\tmmHg\nHCl\t25\t0.01\t0.464\t760",
        "solution;temp_C;m;EMF_mV;p_hPa\nHCl;25;0.01;464;1013.25",
        "solution,temp,molality,emf,pressure\nHCl,25 °C,0.01,464,101.325",
    ];
    for form in forms {
        let run = study(&ph::TOOL, form, &[]);
        assert_close(number(&run, "/groups/0/e0"), expected, 4e-7);
    }

    let in_fahrenheit = study(&ph::TOOL, "solution,t (°F),m,E\nHCl,77,0.01,0.464", &[]);
    assert_refused(&in_fahrenheit, &["°F"]);

    let without_unit = study(&ph::TOOL, "solution,t,m,E,p\nHCl,25,0.01,0.464,760", &[]);
    assert_refused(&without_unit, &["which unit"]);
}

#[test]
fn every_blank_template_reads_back_as_its_roles() {
    for kind in ALL.iter().flat_map(|tool| tool.tables) {
        let sheet = layout::from_text(&kind.template_headers().join(","), kind).unwrap();
        let roles: Vec<Role> = sheet.columns.iter().map(|column| column.role).collect();
        assert_eq!(roles, kind.template, "{}", kind.title);
    }
}

#[test]
fn names_that_look_alike_are_made_one_or_pointed_out() {
    let text = "```\nlab,t,value,u\nSão,15,1,1\nPTB,15,2,1\nSa\u{303}o,25,１,1\nPTB.,25,2,1\n```";
    let comparison = study(&compare::TOOL, text, &[]);
    assert_eq!(results(&comparison)["overall"].as_array().unwrap().len(), 3);
    assert_noted(&comparison, &["“PTB” and “PTB.”"]);

    let half_unicode = table::decode(b"S\xc3\xa3o,1\nJo\xc3\xa3o\xff,2");
    assert_eq!(half_unicode, Err(table::Error::Damaged(2)));
}

#[test]
fn assumptions_and_lost_digits_are_noted() {
    let text = "Title\nlab,x1,U,remark\nA,4.01,0.002,late\nB,4.02,0.002,\nMean,4.015,,";
    let comparison = study(&compare::TOOL, text, &[]);
    assert_noted(
        &comparison,
        &["Title", "k = 2", "remark", "summary", "too few digits"],
    );
}
