"""A small trial for the report's tests, and readers of what the report writes."""

import re
import struct
from html.parser import HTMLParser

from support.scenario import Scenario
from trialhouse.report import write_report
from trialhouse.warehouse.snapshots import Snapshot

ODD_TERM = "<script>alert(1)</script> {x} \\par $a^$ 頭痛 𠮷 & é"
ODD_SUBJECT = "S#<b>%1"

TRIAL = Scenario(
    "REPORT/1",
    """
    title: A <small> trial
    include: safety
    arms: {A: Active, B: Control}
    control: B
    hypotheses: {os: {analysis: os, alpha: 0.05, looks: [8, 16]}}
    designs: {os: {title: Design, survival: {hr: 0.5, events: 16, interims: [0.5], alpha: 0.05}}}
    analyses:
      ages: {method: summary, title: Age, section: '9.4', variables: {age: number, sex: category}}
      os:
        method: survival
        title: Survival
        endpoint: OS
        unit: days
        landmarks: [50]
        subgroups: [sex]
        follow_up: true
        checks: [proportional_hazards]
      os_too: {method: survival, title: Again, endpoint: OS, unit: days, overall_test: true}
      died: {method: binary, title: Died, response: dthfl = 'Y', difference: wald}
      first_death:
        {method: cumulative_incidence, title: Incidence, endpoint: OS, competing: false, unit: days}
      ae_rates:
        {method: event_rate, title: Rates, dataset: adae, terms: [aedecod], through: trtsdt + 99}
      pressure:
        method: summary
        title: Pressure
        dataset: advs
        parameter: paramcd
        visit: visit
        visit_order: visitnum
        statistics: [n, mean, se, min, q1, median, q3, max]
        variables: {aval: number, high: {sql: "if(aval > 125, 'High', 'Normal')"}}
      pressure_shift:
        method: shift
        title: Shift
        dataset: advs
        where: visitnum = 2
        baseline: if(base > 125, 'High', 'Normal')
        value: if(aval > 125, 'High', 'Normal')
        levels: [Normal, High]
      by_time:
        like: pressure
        visit: "if(visitnum = 1, 'Day 1, ', 'Day 8, ') || if(sex = 'F', '1 h', '2 h')"
        visit_order: visitnum + (sex = 'M')::integer / 10
      no_labs: {method: summary, title: Laboratory, dataset: adlb, variables: {aval: number}}
    figures:
      censoring: {kind: reverse_kaplan_meier, title: Censoring, analysis: os}
      rising: {kind: kaplan_meier, title: Deaths, analysis: os_too, rising: true}
      means: {kind: means, title: Means, analysis: pressure, y_scale: both}
      timed: {kind: means, title: By time, analysis: by_time}
      boxes: {kind: boxes, title: Boxes, analysis: pressure}
      shares: {kind: shares, title: Shares, analysis: pressure}
      no_means: {kind: means, title: No means, analysis: no_labs}
      changes:
        kind: waterfall
        title: Changes
        series:
          Change:
            dataset: advs
            y: max(pchg) filter (where visitnum = 2)
            level: sex
            missing: "'One visit only'"
      pairs:
        kind: scatter
        title: Pairs
        x_scale: log
        x_lines: [124.5]
        y_lines: [130]
        quadrants: [Rose, Stayed high, Stayed low, Fell]
        series: {Pressure: {dataset: advs, where: visitnum = 2, x: base, y: aval}}
      courses:
        kind: lines
        title: Courses
        split_arms: true
        series: {Pressure: {dataset: advs, x: ady, y: aval}}
      events:
        kind: swimmer
        title: Events
        series:
          Alive: {x: 0, until: lstalvdt - randdt}
          Event: {dataset: adae, x: astdy, level: aedecod}
          Death: {x: dthdt - randdt}
      ends:
        kind: swimmer
        title: Ends
        series:
          Alive: {x: 0, until: lstalvdt - randdt}
          End: {x: lstalvdt - randdt, level: "if(dthfl = 'Y', 'Death', 'Censored')"}
          Rash: {dataset: adae, where: aedecod = 'Rash', x: astdy}
    """,
)

# Sixteen subjects in each arm, aged 51 to 66. Four of A die, on days 10 to 40, and eight of B.
for _arm, _deaths in {"A": 4, "B": 8}.items():
    for _number in range(1, 17):
        _id = ODD_SUBJECT if (_arm, _number) == ("B", 16) else f"{_arm}{_number:02}"
        _died = 10 * _number if _number <= _deaths else None
        TRIAL.subject(_id, _arm, died=_died, age=50 + _number, sex="FM"[_number % 2])
        if not _died:
            TRIAL.add("ss", _id, sstestcd="SURVSTAT", ssstresc="ALIVE", ssdtc=90 + _number)
        for _visit, _day in [(1, 1), (2, 8)][: 1 if _id == "A16" else 2]:
            _result = {"vsstresn": 110 + _number * _visit, "vsstresu": "mmHg", "vsdtc": _day}
            TRIAL.add("vs", _id, vstestcd="SYSBP", visit=f"V{_visit}", visitnum=_visit, **_result)
for _id, _term in [("A01", "Rash"), ("A01", "Rash"), ("A02", "Rash"), ("A03", ODD_TERM)]:
    TRIAL.add("ae", _id, aeterm=_term, aedecod=_term, aebodsys="Skin", aetoxgr=2, aestdtc=5)
TRIAL.add("ae", ODD_SUBJECT, aeterm="Rash", aedecod="Rash", aebodsys="Skin", aetoxgr=3, aestdtc=5)

# One screened subject, and nothing else: every analysis set is empty.
EMPTY = Scenario(
    "REPORT-EMPTY",
    """
    include: [oncology, safety, figures, pooled_safety]
    analyses:
      os: {method: survival, title: Survival, endpoint: OS, total: false, subgroups: [sex]}
      orr: {method: binary, title: Response, response: rspfl = 'Y', subgroups: [sex]}
      scores: {method: mmrm, title: Scores}
      pooled_teae: {among: "studyid = 'REPORT/1'"}
    """,
)
EMPTY.subject("E1", arm=None, randomized=None, doses=())


def report_of(warehouse, folder, studyid=None, jobs=1):
    """Writes a report into `folder`, and returns that."""
    return write_report(Snapshot(warehouse.path), folder, studyid, jobs=jobs).parent


class Page(HTMLParser):
    """A page's text, the cells of its tables' rows, and the files that it links to or loads."""

    def __init__(self, path):
        super().__init__()
        self.path, self.text, self.rows, self.files, self._in_cell = path, "", [], [], False
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        addresses = (value for name, value in attributes if name in ("href", "src"))
        self.files += [
            each.split("#")[0] for each in addresses if each[0] != "#" and each != "data:,"
        ]
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append("")
            self._in_cell = True

    def handle_endtag(self, tag):
        self._in_cell = self._in_cell and tag not in ("td", "th")

    def handle_data(self, data):
        self.text += data
        if self._in_cell:
            self.rows[-1][-1] += data

    def row(self, label):
        """The cells of the first row with this label."""
        return next(row[1:] for row in self.rows if row[0] == label)


def output_file(folder, kind, name, suffix="html"):
    """The only such file of a table, figure or listing, by its id."""
    pattern = re.compile(rf"{kind}(-\d+)+-{re.escape(name)}\.{suffix}")
    [path] = [path for path in folder.iterdir() if pattern.fullmatch(path.name)]
    return path


_RTF_TOKEN = re.compile(r"\\u(-?\d+)\?|\\([\\{}])|\\([a-z]+)-?\d* ?|\\\*|([{}])|\n|([^\\{}\n]+)")
_RTF_WORDS = {"cell": "|", "row": "\n", "par": "\n", "line": "\v", "tab": "\t", "pagebb": "\f"}
_RTF_UNSHOWN = ("fonttbl", "colortbl", "pict", "fldinst")


def rtf_text(rtf):
    """What a reader shows, with `|` after a cell, and a form feed before each further page."""
    units, shown = b"", [True]
    for unit, literal, word, brace, text in _RTF_TOKEN.findall(rtf):
        if brace:
            shown = [*shown, shown[-1]] if brace == "{" else shown[:-1]
        elif word in _RTF_UNSHOWN:
            shown[-1] = False
        elif shown[-1] and unit:
            units += struct.pack("<h", int(unit))
        elif shown[-1]:
            units += (literal or text or _RTF_WORDS.get(word, "")).encode("utf-16-le")
    assert shown == [True], "the braces do not balance"
    return units.decode("utf-16-le")


def check_reports(warehouse, folder):
    """Reports on every study of a build of several, and checks that nothing is missing or empty."""
    report_of(warehouse, folder, jobs=None)
    studies = warehouse.rows("select studyid, simulated from plan.studies")
    for studyid, simulated in studies:
        own = folder / studyid
        for name, method in warehouse.rows(
            """select analysis, method from plan.analyses inner join plan.report using (studyid)
            where studyid = ? and not list_contains(figures_only, analysis)""",
            studyid,
        ):
            kind = "listing" if method == "listing" else "table"
            assert list(own.glob(f"{kind}-*-{name}.html")), (studyid, name)
        for (name,) in warehouse.rows("select figure from plan.figures where studyid = ?", studyid):
            assert list(own.glob(f"figures/figure-*-{name}-1.png")), (studyid, name)
        for page in own.glob("*-*.html"):
            with (own / "rtf" / f"{page.stem}.rtf").open() as rtf, page.open("rb") as html:
                marks = {"SIMULATED DATA" in rtf.read(1000), b"SIMULATED DATA" in html.read(2000)}
            assert marks == {simulated}, page
        assert all((own / file).is_file() for file in Page(own / "index.html").files)
