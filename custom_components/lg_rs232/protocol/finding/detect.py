"""Finds the model whose table is nearest to what a TV answers."""

from collections.abc import Mapping

from ..errors import NotReadyError
from ..line import Kind, Line
from ..models import MODEL_NAME, MODELS, Model
from ..tv import POWER, Progress, says_on, survey
from ..wire import SAFE_READS, Reply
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
    best = _nearest(answers)
    # No TV's manual lists this read, so it waits until the TV has answered like signage.
    if not any(model.regions for model in best):
        outcome = await line.submit(MODEL_NAME.read_request(set_id), Kind.SWEEP)
        if isinstance(outcome, Reply) and outcome.ok and MODEL_NAME.decode(outcome.data):
            return [model for model in MODELS.values() if MODEL_NAME in model.controls]
    return best


def _nearest(answers: Mapping[str, str]) -> list[Model]:
    misfits = {key: _misfit(model, answers) for key, model in MODELS.items()}
    best = [MODELS[key] for key, misfit in misfits.items() if misfit == min(misfits.values())]
    # A table that expects just these answers is likelier than one that merely allows them.
    return sorted(best, key=lambda model: _surprises(model, answers))


def _misfit(model: Model, answers: Mapping[str, str]) -> int:
    """Count the answers that a table cannot explain, and those that it misses."""
    rows = [row for row in model.controls if row.command in SAFE_READS]
    explained = {
        row.command for row in rows if row.decode(answers.get(row.command, "")) is not None
    }
    # A row may go unanswered where the table has one to fall back on.
    excused = {
        row.command
        for row in rows
        if model.rows[row.key][-1].command in answers or row in model.if_answered
    }
    return len(answers.keys() - explained) + len(
        {row.command for row in rows} - excused - {*answers}
    )


def _surprises(model: Model, answers: Mapping[str, str]) -> tuple[int, int]:
    expected = {row.command for row in model.controls if row not in model.if_answered}
    return (
        len(expected.intersection(SAFE_READS) - answers.keys()),
        sum(row.command in answers for row in model.if_answered),
    )
