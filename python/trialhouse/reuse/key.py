"""The hash of all that goes into reading a build's deliveries."""

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path

from trialhouse.blinding import find_list
from trialhouse.loading import Request, delivery_of
from trialhouse.plan import Study
from trialhouse.rebuilding import delivery_hash
from trialhouse.warehouse.fingerprints import code_hash, files_hash

OUTPUT_SECTIONS = frozenset(
    ["analyses", "display", "families", "figures", "hypotheses", "outputs", "repeats", "report"]
)
"""The sections of a plan that play no part in reading, masking or unblinding a delivery."""


def data_hashes(studies: Sequence[Study], request: Request) -> list[str]:
    """The hash of each study's data."""
    return [delivery_hash(study, request.blind) for study in studies]


def reading_key(
    studies: Sequence[Study], request: Request, data: list[str], own_models: Path | None
) -> str:
    """Two builds with one key read the same records and run the same code.

    They may differ in the other settings, which reach the models only by way of the plan tables.
    """
    facts = [
        code_hash(),
        own_models and files_hash([own_models]),
        data,
        request.cutoff,
        request.blind,
        *(_of_study(study, request.blind) for study in studies),
    ]
    return hashlib.sha256(json.dumps(facts, default=str).encode()).hexdigest()


def _of_study(study: Study, blind: bool) -> list[object]:
    settings = json.loads(study.settings_json)
    # Masking, a randomization list and supplied ADaM each consult many sections.
    consults_rules = blind or study.adam_folder or find_list(study)
    sections = settings.keys() - OUTPUT_SECTIONS if consults_rules else {"sdtm", "adam", "input"}
    return [
        study.folder,
        sorted(delivery_of(study, study.folder).wanted),
        {name: settings[name] for name in sorted(sections)},
    ]
