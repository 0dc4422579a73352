"""A trial whose sites report very differently."""

from support.scenario import Scenario

ODD_SITE = "<b>7</b>"

# The site, the day on which its subjects left, and each subject's number of adverse events.
EVENTS = {
    "1": (30, [2, 6, 3, 9, 4, 0]),
    "2": (30, [5, 1, 4, 7, 3, 4]),
    "3": (30, [4, 4, 8, 1, 2, 6]),
    "BRIEF": (6, [1, 0, 2, 0, 1, 1]),
    "QUIET": (30, [0, 0, 0, 1, 0, 0, 0, 0]),
    "TINY": (30, [25]),
    ODD_SITE: (30, [3, 5, 2, 4]),
}
SITES = Scenario(
    "QUESTION-SITES", "arms: {A: Wonderdrug, B: Sugar}\nreport: {usual_figures: false}"
)
for _site, (_days, _counts) in EVENTS.items():
    for _number, _count in enumerate(_counts):
        _id = SITES.subject(f"{_site}-{_number}", "AB"[_number % 2], doses=(1, _days), siteid=_site)
        SITES.disposition(_id, "COMPLETED", _days)
        for _event in range(_count):
            SITES.add("ae", _id, aeterm=f"EVENT {_event}", aestdtc=2)
        for _ in range(4 if _site == "2" else _number == 0):
            SITES.add("dv", _id, dvterm="LATE SAMPLE", dvstdtc=3)
        for _day in range(1, 5):
            _visit = {"visit": f"DAY {_day}", "vsdtc": _day}
            SITES.add("vs", _id, vstestcd="TEMP", vsstresn=37, vsstresu="C", **_visit)
            if _site != "3":
                SITES.add("vs", _id, vstestcd="PULSE", vsstresn=70, **_visit)
            elif _day % 2:
                SITES.add("vs", _id, vstestcd="PULSE", vsstat="NOT DONE", **_visit)
SITES.subject("SCREENED", arm=None, randomized=None, doses=(), siteid="EMPTY")
