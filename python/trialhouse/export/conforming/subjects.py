"""What ADSL has in the files beyond its columns."""

import re
from dataclasses import replace

from trialhouse.export.conforming.draft import Draft
from trialhouse.export.model import Study
from trialhouse.export.origins import Origin
from trialhouse.sql import literal


def add_strata(adsl: Draft) -> None:
    """Adds STRATwR for each stratification factor that has values, and STRATAR for all of them."""
    factors = [
        name
        for name in adsl.variables
        if re.fullmatch(r"strat\d", name)
        and adsl.select("true", f"where {adsl[name]} is not null limit 1")
    ]
    for name in factors:
        variable = adsl.variables[name]
        adsl.add(f"{name}r", variable.label, variable.kind, adsl[name], variable.origin, name)
    if factors:
        values = ", ".join(f"concat({adsl[name]})" for name in factors)
        has_any = " or ".join(f"{adsl[name]} is not null" for name in factors)
        sql = f"if({has_any}, concat_ws(', ', {values}), null)"
        words = f"{', '.join(f'{name}R' for name in factors).upper()}, with commas between them."
        adsl.add("stratar", "STRATAR", "text", sql, Origin("Derived", words), f"{factors[-1]}r")


def mark_data(adsl: Draft, study: Study) -> None:
    """ADSL may have only the standard label, so a variable says if it is simulated or blinded."""
    adsl.dataset = replace(adsl.dataset, label="Subject-Level Analysis Dataset")
    if marks := ["Simulated"] * study.simulated + ["Blinded, with dummy arms"] * study.blinded:
        origin = Origin("Assigned", "It says that these are not the trial's real data.")
        adsl.add(
            "datanote", "Note on the Data", "text", literal("; ".join(marks)), origin, "usubjid"
        )
