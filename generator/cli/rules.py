"""filingsmith rules list, show and test"""

from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from generator.cli import terminal
from generator.packs.folders import BUILT_IN, Folders
from generator.problems import InputError, Place, counted

if TYPE_CHECKING:
    from generator.engine.plan import Plan

app = typer.Typer(no_args_is_help=True, help="List, show and test rule packs.")


def _open(name: str) -> "Plan":
    from generator.pipeline import open_pack
    from generator.reading.yaml_files import Text

    return open_pack(Text.at(name, Place(Path("rules"))), Folders.around())[0]


@app.command("list")
def list_packs() -> None:
    """List the packs in ./rules and the built-in ones."""
    status = terminal.DONE
    for name in Folders.around().pack_names():
        try:
            pack = _open(name).pack
        except InputError as error:
            status = terminal.report_problems(error)
            continue
        is_built_in = pack.folders[0].is_relative_to(BUILT_IN / "rules")
        remarks = ["built in" if is_built_in else "yours", *["a base"] * pack.abstract]
        typer.echo(
            f"{name}  {pack.title} ({', '.join(remarks)}; verified through {pack.verified_through})"
        )
    raise typer.Exit(status)


@app.command()
def show(
    pack: Annotated[str, typer.Argument(help="A name from `rules list`.")],
    date: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], help="Show only the rules in force on this date."),
    ] = None,
) -> None:
    """Show a pack's rules, the settings and inputs it asks for, its figures and its checks."""
    from generator.cli.pack_description import describe

    try:
        typer.echo("\n".join(describe(_open(pack), date.date() if date else None)))
    except InputError as error:
        raise typer.Exit(terminal.report_problems(error)) from None


@app.command()
def test(
    packs: Annotated[
        list[str] | None, typer.Argument(metavar="[PACK]...", help="All packs by default.")
    ] = None,
) -> None:
    """Run the test cases that packs carry."""
    from generator.engine.pack_tests import run_pack_tests

    status = terminal.DONE
    for name in packs or Folders.around().pack_names():
        try:
            cases = run_pack_tests(_open(name))
        except InputError as error:
            status = terminal.report_problems(error)
            continue
        for case in cases:
            verdict = "FAIL" if case.failures else "ok  "
            typer.echo(f"{verdict} {case.name} ({counted(case.expectations, 'expectation')})")
            for failure in case.failures:
                typer.echo(f"     {failure}")
        failed = sum(bool(case.failures) for case in cases)
        typer.echo(f"{name}: {len(cases) - failed} of {counted(len(cases), 'test')} passed")
        status = max(status, terminal.FAILED if failed else terminal.DONE)
    raise typer.Exit(status)
