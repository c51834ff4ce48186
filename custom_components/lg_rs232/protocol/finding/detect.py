"""Finds the model whose table is nearest to what a set answers."""

from collections.abc import Mapping

from ..errors import NotReadyError
from ..line import Line
from ..models import MODELS, Model
from ..tv import POWER, Progress, says_on, survey
from ..wire import SAFE_READS
from .probe import read_power


async def detect(line: Line, set_id: int, on_progress: Progress = lambda _: None) -> list[Model]:
    """Return the models that fit best, the likeliest first. Reads cannot tell them apart."""
    power = await read_power(line, set_id, tries=2)
    if power is None or says_on(power) is False:
        raise NotReadyError("model_hidden")
    replies = await survey(line, set_id, on_progress)
    answers = {
        command: reply.data
        for command, reply in replies.items()
        if reply and reply.ok and command != POWER.command
    }
    if not answers:
        raise NotReadyError("model_hidden")
    misfits = {key: _misfit(model, answers) for key, model in MODELS.items()}
    best = [MODELS[key] for key, misfit in misfits.items() if misfit == min(misfits.values())]
    # A table that expects the answers is likelier than one that merely allows them.
    return sorted(best, key=lambda model: sum(row.command in answers for row in model.if_answered))


def _misfit(model: Model, answers: Mapping[str, str]) -> int:
    """Count the answers that a table cannot explain, and those that it misses."""
    rows = [row for row in model.controls if row.command in SAFE_READS]
    explained = {
        row.command for row in rows if row.decode(answers.get(row.command, "")) is not None
    }
    answered_keys = {row.key for row in rows if row.command in answers}
    missing = {row.command for row in rows if row not in model.if_answered} - {
        row.command for row in rows if row.key in answered_keys
    }
    return len(answers.keys() - explained) + len(missing)
