"""What define.xml says of a study: its terms, origins, rules and primary analyses."""

import pytest

from export.defines import DEF, Define, nci
from export.submissions import NAMESPACES
from support.reporting import Page
from support.scenario import Scenario

ODD = "<script>alert(1)</script> & 'x'"
STUDY = Scenario(
    "DEFINE",
    f"""
    arms: {{B: Zeta, A: Alpha}}
    control: A
    treatment_emergence: {{through: trtedt + 45}}
    imputation: {{ae_start: {{no_day: last_day, no_month: none}}}}
    measurements:
      advs:
        baseline_where: adt >= randdt - 14
        windows: {{Week 2: {{first: 2, last: 21, target: 15}}}}
        parameters: {{TEMP: {{choose: last}}}}
    endpoints:
      EFS:
        label: Event-Free Survival
        events: [death]
        rules:
          late: {{label: Late death, when: event_date > origin_date + 365, date: origin_date + 365}}
    variables:
      adsl:
        mmtype: {{label: Type, from: admh, sql: min(mmtype)}}
        size: {{label: "{ODD}", sql: "if(age > 62, 'Old', 'Young')", levels: [Young, Middle, Old]}}
    hypotheses:
      efs: {{analysis: efs, alpha: 0.05, passes_to: {{high: 1}}}}
      high: {{analysis: high}}
    analyses:
      ages: {{method: summary, title: Ages, variables: {{age: number}}}}
      efs: {{method: survival, title: Events, endpoint: EFS, among: age >= 61 and sex <> 'U'}}
      high:
        method: binary
        title: High pressure
        population: safety
        dataset: advs
        where: paramcd in ('SYSBP', 'DIABP') and avisit like 'Week%' and age not in (61, 99)
        response: aval > 130
    """,
)
for _number, _race in enumerate(["WHITE", "ASIAN", "MULTIPLE", "WHITE", "WHITE", "ASIAN"]):
    _subject = STUDY.subject(
        f"S{_number}",
        arm="AB"[_number % 2],
        doses=(1,) * (_number != 5),
        died=30 * _number or None,
        age=60 + _number,
        sex="FMFMUM"[_number],
        race=_race,
    )
    for _day in (1, 15):
        _visit = {"vsdtc": _day, "visitnum": _day}
        STUDY.add("vs", _subject, vstestcd="SYSBP", vsstresn=120 + _day, vsstresu="mmHg", **_visit)
        STUDY.add("vs", _subject, vstestcd="TEMP", vsstresn=36.75, vsstresu="degrees", **_visit)
STUDY.add("ae", "S0", aeterm=ODD, aedecod="Rash", aesev="MILD", aestdtc="2024-01", aeendtc=40)
STUDY.add("cm", "S0", cmtrt="Aspirin", cmdecod="ACETYLSALICYLIC ACID", cmstdtc=2)
STUDY.add("mh", "S0", mhterm="Myeloma")
STUDY.add("suppmh", "S0", rdomain="MH", idvar="MHSEQ", idvarval=1, qnam="MMTYPE", qval="IgG")
STUDY.domains["ts"].append(
    {"studyid": "DEFINE", "tsseq": 1, "tsparmcd": "AEDICT", "tsval": "MedDRA version 27.1"}
)
STUDIES = [STUDY]


@pytest.fixture(scope="module")
def define(warehouse, tmp_path_factory):
    folder = tmp_path_factory.mktemp("define")
    (folder / "programs").mkdir()
    for name in ("adrg.pdf", "programs/adsl.sql"):
        (folder / name).touch()
    return Define(warehouse, "DEFINE", folder)


def test_standard_terms_have_their_nci_codes(define):
    """The codes are those of CDISC's own example of a define.xml for ADaM."""
    assert nci(define.codelist("ADAE.ASTDTF")) == "C81223"
    assert define.terms("ADAE.ASTDTF") == {"D": "C81212", "M": "C81211", "Y": "C81210"}
    assert define.terms("ADSL.SAFFL") == {"N": "C49487", "Y": "C49488"}
    assert define.terms("ADVS.ABLFL") == {"Y": "C49488"}
    standard = define.find("def:Standard", define.codelist("ADSL.SEX").get(DEF + "StandardOID"))
    assert (standard.get("Type"), standard.get("PublishingSet")) == ("CT", "SDTM")


def test_a_value_that_is_no_standard_term_is_marked(define):
    assert define.terms("ADVS.VSSTRESU") == {"degrees": "extended", "mmHg": "C49670"}
    assert define.terms("ADSL.RACE")["MULTIPLE"] == "extended"
    assert "not extensible, but the data have MULTIPLE" in define.comment(
        define.codelist("ADSL.RACE")
    )


def test_the_studys_own_terms_are_in_the_plans_order(define):
    assert list(define.terms("ADSL.TRT01P")) == ["Zeta", "Alpha"]
    assert list(define.terms("ADSL.SIZE")) == ["Young", "Middle", "Old"]
    assert define.codelist("ADSL.SIZE").get(DEF + "IsNonStandard") == "Yes"
    assert "1 = Zeta; 2 = Alpha" in define.comment(define.item("ADSL.TRT01PN"))
    assert define.codelist("ADAE.AETERM") is define.codelist("ADVS.USUBJID") is None


def test_a_dictionary_has_a_version_only_if_the_study_gives_one(define):
    events, drugs = define.codelist("ADAE.AEDECOD"), define.codelist("ADCM.CMDECOD")
    assert events[0].attrib == {"Dictionary": "MedDRA", "Version": "27.1"}
    assert drugs[0].attrib == {"Dictionary": "WHODD"}
    assert "report.dictionaries.who_drug" in define.comment(drugs)


def test_origins_are_true(define):
    assert define.origin("ADMH.MMTYPE") == ("Predecessor", 'SUPPMH.QVAL where QNAM = "MMTYPE"')
    assert define.origin("ADMH.MHTERM") == ("Predecessor", "MH.MHTERM")
    assert define.origin("ADTTE.TRTP") == ("Predecessor", "ADSL.TRT01P")
    assert define.origin("ADSL.MMTYPE")[0] == "Derived"
    assert define.origin("ADTTE.PARAMCD")[0] == "Assigned"
    assert define.false_predecessors() == []


def test_each_parameter_has_its_own_type_and_length(define):
    pressure, temperature = (define.item(f"ADVS.AVAL.{code}") for code in ("SYSBP", "TEMP"))
    keys = ("DataType", "Length", "SignificantDigits")
    assert [pressure.get(key) for key in keys] == ["integer", "3", None]
    assert [temperature.get(key) for key in keys] == ["float", "4", "2"]
    assert define.origin("ADVS.AVAL.SYSBP") == ("Predecessor", "VS.VSSTRESN")


def test_dates_in_text_have_the_type_that_their_values_need(define):
    types = [define.item(f"ADAE.{name}").get("DataType") for name in ("AESTDTC", "AEENDTC")]
    assert types == ["partialDate", "date"]


def test_an_endpoint_has_its_own_censoring_rules_in_order(define):
    late, event, none = define.method("ADTTE.CNSR.EFS").split("\n")[2:5]
    assert late.startswith("1. If the event is after 365 days after the origin")
    assert "censored (CNSR = 1) at this day: 365 days after the origin" in late
    assert event.startswith("2. If there is an event: an event (CNSR = 0)")
    assert none.startswith("3. Otherwise: censored (CNSR = 1) at the last day known alive")
    assert "365" not in define.method("ADTTE.CNSR.OS")


@pytest.mark.parametrize(
    ("place", "words"),
    [
        ("ADAE.TRTEMFL", "ends with 45 days after the last dose"),
        ("ADAE.ASTDT", "With a year and a month: the last possible day"),
        ("ADAE.ASTDT", "With a year alone, or with no date: not imputed"),
        ("ADVS.ABLFL", "no earlier than 14 days before randomization"),
        ("ADVS.AVISIT", "Week 2: ADY 2 to 21, target 15"),
        ("ADVS.ANL01FL", "For TEMP: In this study, the result of a visit is the last"),
        ("ADTTE.STARTDT.EFS", "The day of randomization"),
    ],
)
def test_a_method_states_the_plans_rule(define, place, words):
    assert words in define.method(place)


@pytest.mark.parametrize(
    ("name", "subclasses", "guide"),
    [
        ("ADAE", ["ADVERSE EVENT"], "ADaM-OCCDSIG"),
        ("ADCM", [], "ADaM-OCCDSIG"),
        ("ADTTE", ["TIME-TO-EVENT"], "ADaMIG"),
        ("ADVS", [], "ADaMIG"),
    ],
)
def test_a_dataset_has_its_subclass_and_its_guide(define, name, subclasses, guide):
    group = define.find("ItemGroupDef", f"IG.{name}")
    assert [each.get("Name") for each in group.findall(".//def:SubClass", NAMESPACES)] == subclasses
    assert define.find("def:Standard", group.get(DEF + "StandardOID")).get("Name") == guide


def test_the_primary_and_the_tested_analyses_are_described(define):
    results = define.results()
    assert {name: each.get("AnalysisPurpose") for name, each in results.items()} == {
        "efs": "PRIMARY OUTCOME MEASURE",
        "high": "SECONDARY OUTCOME MEASURE",
    }
    variables = results["efs"].findall(".//arm:AnalysisVariable", NAMESPACES)
    assert [each.get("ItemOID") for each in variables] == ["IT.ADTTE.AVAL", "IT.ADTTE.CNSR"]


def test_where_clauses_select_the_analysed_records(define):
    assert define.selected("efs") == ["S1", "S2", "S3", "S5"]
    assert define.selected("high") == ["S0", "S0", "S2", "S2", "S3", "S3", "S4", "S4"]
    comment = define.comment(define.results()["high"].find("arm:AnalysisDatasets", NAMESPACES))
    assert "These conditions apply too: avisit like 'Week%'." in comment


def test_the_page_keeps_text_as_text_and_links_only_to_files_that_are_there(define):
    page = Page(define.path.with_suffix(".html"))
    assert ODD in page.text
    assert "<script>alert" not in page.path.read_text(encoding="utf-8")
    assert "[unresolved" not in page.text
    leaves = define.root.findall(".//MetaDataVersion/def:leaf", NAMESPACES)
    files = [leaf.get("{http://www.w3.org/1999/xlink}href") for leaf in leaves]
    assert files == ["adrg.pdf", "programs/adsl.sql"]
    assert define.path.with_name("define2-1.xsl").is_file()
