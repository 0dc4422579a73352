"""One scenario for each built-in plan, to which the tests of this folder add subjects."""

from support.scenario import Scenario

PRIOR = "PRIOR ANTI-CANCER THERAPY"
candor = Scenario("HIST-CANDOR", extends="candor")
dreamm14 = Scenario("HIST-DREAMM14", extends="dreamm14")
eloquent1 = Scenario("HIST-ELOQUENT1", extends="eloquent1")
magnetismm2 = Scenario("HIST-MAGNETISMM2", extends="magnetismm2")
imcgp100 = Scenario(
    "HIST-IMCGP100",
    """
populations: {itt: {where: rasfl = 'Y'}}
analyses: {ages: {method: summary, title: Ages, variables: {age: number}}}
""",
    extends="imcgp100",
)


def lab(study, subject, code, value, unit=None, on=-5, **others):
    if value is not None:
        number = None if isinstance(value, str) else value
        result = {"lbstresc": value, "lbstresn": number, "lbstresu": unit}
        study.add("lb", subject, lbtestcd=code, lbdtc=on, **result, **others)


def response(study, subject, result, on):
    assessment = {"rstestcd": "OVRLRESP", "rseval": "INVESTIGATOR", "visitnum": on}
    study.add("rs", subject, rsstresc=result, rsdtc=on, **assessment)


def adsl(warehouse, study, subject, *columns):
    row = warehouse.one("adam.adsl", study.studyid, usubjid=subject)
    return row[columns[0]] if len(columns) == 1 else tuple(row[name] for name in columns)


B2M_AT = {"I": 2, "II": 4, "III": 6}
FINDING = {True: "POSITIVE", False: "NEGATIVE", None: None}


def staged(study, subject, stage, fish, **dm):
    study.subject(subject, **dm)
    lab(study, subject, "B2MICG", B2M_AT.get(stage), "mg/L")
    lab(study, subject, "ALB", 40, "g/L")
    for code, found in fish.items():
        lab(study, subject, code, FINDING[found], lbspec="BONE MARROW")
