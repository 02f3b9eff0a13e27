//! Names that every Verilog tool takes for a module.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// The standard lets a tool refuse more than 1024, and the test bench adds a suffix.
const MAX_LENGTH: usize = 1000;

const VERILOG_KEYWORDS: &str = "\
    always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign \
    default defparam design disable edge else end endcase endconfig endfunction endgenerate \
    endmodule endprimitive endspecify endtable endtask event for force forever fork function \
    generate genvar highz0 highz1 if ifnone incdir include initial inout input instance integer join \
    large liblist library localparam macromodule medium module nand negedge nmos nor noshowcancelled \
    not notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup \
    pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release repeat rnmos rpmos rtran \
    rtranif0 rtranif1 scalared showcancelled signed small specify specparam strong0 strong1 supply0 \
    supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use \
    uwire vectored wait wand weak0 weak1 while wire wor xnor xor";

/// Many tools read every file as SystemVerilog. The last three are Icarus Verilog's own.
const LATER_KEYWORDS: &str = "\
    accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof bit \
    break byte chandle checker class clocking const constraint context continue cover covergroup \
    coverpoint cross dist do endchecker endclass endclocking endgroup endinterface endpackage \
    endprogram endproperty endsequence enum eventually expect export extends extern final \
    first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies import \
    inside int interconnect interface intersect join_any join_none let local logic longint matches \
    modport nettype new nexttime null package packed priority program property protected pure rand \
    randc randcase randsequence ref reject_on restrict return s_always s_eventually s_nexttime \
    s_until s_until_with sequence shortint shortreal soft solve static string strong struct super \
    sync_accept_on sync_reject_on tagged this throughout timeprecision timeunit type typedef union \
    unique unique0 until until_with untyped var virtual void wait_order weak wildcard with within \
    bool wone wreal";

/// A simple identifier of Verilog that is no keyword, there or in SystemVerilog. For Verilator it
/// must also differ from the ports, which [`Circuit::has_port`](crate::Circuit::has_port) tells.
///
/// ```
/// use normalbasis_circuit::ModuleName;
///
/// assert_eq!("gf2_163_mul".parse::<ModuleName>()?.to_string(), "gf2_163_mul");
/// assert!("163_mul".parse::<ModuleName>().is_err());
/// assert!("xor".parse::<ModuleName>().is_err());
/// # Ok::<(), normalbasis_circuit::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModuleName(String);

impl FromStr for ModuleName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_in = |keywords: &str| keywords.split(' ').any(|keyword| keyword == text);
        let reason = if !text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
            "it must start with an ASCII letter or _"
        } else if !text.chars().all(|c| c.is_ascii_alphanumeric() || "_$".contains(c)) {
            "it may hold only ASCII letters, digits, _ and $"
        } else if text.len() > MAX_LENGTH {
            "it is longer than 1000 characters"
        } else if is_in(VERILOG_KEYWORDS) {
            "it is a keyword"
        } else if is_in(LATER_KEYWORDS) {
            "it is a keyword of SystemVerilog or of a common tool"
        } else {
            return Ok(Self(text.into()));
        };
        Err(Error::ModuleName { reason })
    }
}

impl AsRef<str> for ModuleName {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for ModuleName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
