"""The command that looks a model number up."""

from argparse import Namespace

from ..models import identify


async def print_tables(arguments: Namespace) -> None:
    """Print each fitting table's name and label, the likeliest first."""
    found = identify(" ".join(arguments.number), arguments.country)
    if found.error:
        raise found.error
    for model in found.models:
        print(f"{model.key:<14} {model.label}")
