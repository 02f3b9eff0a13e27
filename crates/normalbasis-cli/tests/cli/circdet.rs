//! The ways to write a first row, and the arguments of a resultant.

use super::*;

fn determinant(arguments: &str) -> String {
    text(&format!("circdet -p 101 {arguments}"), b"").trim_end().to_owned()
}

fn assert_warns(arguments: &str, value: &str, warning: &str) {
    let output = run(&format!("circdet -p 101 {arguments}"), b"");
    assert_eq!(String::from_utf8_lossy(&output.stdout).trim_end(), value);
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains(warning));
}

#[test]
fn a_single_entry_may_be_all_of_a() {
    for (arguments, value) in [
        ("z+2 z^3", "93"),
        ("z^2+1 z+1", "2"),
        ("x x^3-7x+7", "7"),
        ("z^3-1 z^5+T", "T^3 + 1"),
        ("2z^2+1 z^3+T", "8*T^2 + 1"),
        ("T^2+1 -T+u", "u^2 + 1"),
        ("z^2+1 x+1", "x^2 + 2*x + 1"),
        ("z^2+1 T 1", "T^2 + 1"),
        ("z^2+1 --row [T,1]", "T^2 + 1"),
    ] {
        assert_eq!(determinant(&format!("--resultant {arguments}")), value, "{arguments}");
    }
    let problem = json!({"p": 101, "resultant": [2, 1], "entries": ["z^3"]});
    assert_eq!(answer("circdet --input -", &problem)["determinant"], json!([93]));
    assert_warns("--resultant x^2+1 x -1", "x^2 + 1", "single entry");
}

#[test]
fn both_operands_may_have_both_variables() {
    let meeting = "T^4 + 96*T^2 + 4";
    assert_eq!(determinant("--resultant z^2+T^2-5 T*z-2"), meeting);
    assert_eq!(determinant("--resultant z^2+T^2-5 -2 T"), meeting);
    assert_eq!(determinant("--resultant x^2+y^2-5 x*y-2 --eliminate x"), meeting.replace('T', "y"));
    assert_eq!(determinant("--resultant z-u z^2+1"), "u^2 + 1");
    assert_eq!(determinant("--resultant T+1 z^2+T --eliminate z"), "T^2 + 2*T + 1");
    let problem = json!({"p": 101, "resultant": [[-5, 0, 1], [], "1"], "entries": [[-2], [0, 1]]});
    assert_eq!(answer("circdet --input -", &problem)["determinant"], json!([4, 0, 96, 0, 1]));
    for (arguments, cause) in [
        ("--resultant z+u z+T", "only one variable"),
        ("--resultant z+T z*T+1 --method graeffe", "free of T"),
        ("--resultant z+T z --eliminate z+1", "name of a variable"),
        ("--eliminate z 1 T", "--resultant"),
    ] {
        assert_refused(&format!("circdet -p 101 {arguments}"), "", cause);
    }
}

#[test]
fn a_discriminant_takes_one_operand() {
    assert_eq!(determinant("--discriminant z^3+T*z+1"), "97*T^3 + 74");
    assert_eq!(determinant("--discriminant T 3 1"), "97*T + 9");
    assert_eq!(determinant("--discriminant x^2+x+1 --eliminate x"), "98");
    assert_refused("circdet -p 101 --discriminant x^2+x+1", "", "--eliminate");
}

#[test]
fn a_row_is_split_at_its_commas() {
    for row in ["[1,2,3]", "1, 2, 3", "(1, 2, 3,);", "{Mod(1, 101), (2), 3}", "(-100), 2, (3)"] {
        assert_eq!(determinant(&format!("--row '{row}'")), "18", "{row}");
    }
    assert_eq!(determinant("--order low --row '[[0, 1], [1]]'"), "T^2 + 100");
    assert_eq!(determinant("--row '-T + 1'"), "100*T + 1");
    assert_eq!(text("circdet -p 101 --row @-", b"[1, # a, b\r\n 2,\r\n 3]\r\n"), "18\n");
    for (row, cause) in
        [("[1 -1]", "commas"), ("1,,2", "entry 2"), ("[]", "no entries"), ("[1, 2", "entry 1")]
    {
        assert_refused(&format!("circdet -p 101 --order low --row '{row}'"), "", cause);
    }
}

#[test]
fn a_list_stays_one_entry() {
    assert_warns("--order low [1,2,3]", "3*T^2 + 2*T + 1", "1 × 1");
    assert_warns("--order low --resultant z+1 [1,2]", "2*T + 1", "--row");
    assert_refused("circdet -p 101 [1,2,3]", "", "--row");
}

#[test]
fn p_may_touch_its_flag() {
    assert_eq!(text("circdet -p(2^7-1) 1 T", b""), "126*T^2 + 1\n");
    assert_eq!(determinant("-p(p+1)"), "100*p^2 + 100*p");
}
