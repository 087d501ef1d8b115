"""A pack's files joined into one document and laid over the packs that it extends."""

from dataclasses import dataclass
from pathlib import Path

from generator.packs.folders import Folders, pack_files
from generator.packs.schema import check_format
from generator.problems import Place, Problems, refuse, suggest
from generator.reading.files import Ledger, inside
from generator.reading.yaml_files import Entries, Text, parse_yaml

REMOVE = "remove"

_NOT_INHERITED = ("tests", "abstract", "checked_against")
_REPLACED_WHOLE = ("formula", "choices", "each")


@dataclass(frozen=True)
class Layer:
    """One pack of a line of inheritance."""

    folder: Path
    label: str  # what the ledger calls the folder


def read_layers(
    name: Text, folders: Folders, ledger: Ledger, problems: Problems
) -> tuple[Entries, list[Layer]]:
    """The merged document of a pack, and its layers from its own to the most general."""
    layers: list[Layer] = []
    documents: list[Entries] = []
    wanted: object = name
    while isinstance(wanted, Text):
        # A user's pack may extend the built-in pack of the same name, so skip those already taken.
        folder = folders.find_pack(wanted, besides=[layer.folder for layer in layers])
        if folder is None and folders.find_pack(wanted):
            raise refuse(wanted.place, f'Extending "{wanted}" leads back to this pack.')
        if folder is None:
            hint = suggest(wanted, folders.pack_names())
            raise refuse(wanted.place, f'There is no rule pack "{wanted}". {hint}')
        label = f"rules/{wanted}"
        while label in [layer.label for layer in layers]:
            label += " (extended)"
        layers.append(Layer(folder, label))
        documents.append(_read_folder(layers[-1], ledger, problems))
        wanted = documents[-1].get("extends")
    merged = Entries.at(documents[-1].place)
    for document in reversed(documents):
        for key in _NOT_INHERITED:
            merged.pop(key, None)
        merged = overlay(merged, document, problems)
    return merged, layers


def _read_folder(layer: Layer, ledger: Ledger, problems: Problems) -> Entries:
    files = pack_files(layer.folder)
    joined = Entries.at(Place(files[0], 1))
    unreadable = Problems()
    for path in files:
        with unreadable.collecting():
            if not inside(layer.folder, path.name):
                raise refuse(Place(path), "This link leads outside the pack's folder.")
            document = parse_yaml(ledger.read(path, f"{layer.label}/{path.name}"), path, problems)
            check_format(document)
            document.pop("format", None)
            _join(joined, document, problems, nested=False)
    unreadable.raise_any()
    return joined


def _join(joined: Entries, document: Entries, problems: Problems, nested: bool) -> None:
    for key, value in document.items():
        if key not in joined:
            joined[key] = value
        elif not nested and isinstance(value, Entries) and isinstance(joined[key], Entries):
            _join(joined[key], value, problems, nested=True)
        else:
            first = next(other for other in joined if other == key)
            problems.add(key.place, f'"{key}" is already defined at {first.place}.')


def overlay(base: Entries, changes: Entries, problems: Problems, dated: bool = False) -> Entries:
    """`base` with `changes` laid over it: entries merge by name, anything else is replaced.

    A dated value is replaced whole, so that a new figure never keeps the old one's source.
    """
    merged = Entries.at(changes.place)
    merged.update(base)
    for key, value in changes.items():
        inherited = base.get(key)
        if value == REMOVE:
            if merged.pop(key, None) is None:
                hint = suggest(key, base)
                problems.add(key.place, f'There is no inherited "{key}" to remove. {hint}')
        elif (
            isinstance(value, Entries)
            and isinstance(inherited, Entries)
            and not dated
            and key not in _REPLACED_WHOLE
        ):
            merged[key] = overlay(inherited, value, problems, dated=key == "values")
        else:
            merged[key] = value
    return merged


def in_order(entries: Entries, problems: Problems) -> Entries:
    """The entries, with each one that says `after: NAME` moved behind that one."""
    order = list(entries)
    for key, entry in entries.items():
        if isinstance(entry, Entries) and (after := entry.get("after")):
            if after == key or after not in entries:
                hint = suggest(after, [other for other in entries if other != key])
                problems.add(after.place, f'"{key}" cannot follow "{after}". {hint}')
                continue
            order.remove(key)
            order.insert(order.index(after) + 1, key)
    ordered = Entries.at(entries.place)
    ordered.update((key, entries[key]) for key in order)
    return ordered
