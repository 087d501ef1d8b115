"""Signatures of the methods for loss development and payment patterns."""

from generator.methods.catalogue.signatures import Method, Result

METHODS: dict[str, Method] = {
    "interpolate_pattern": Method(
        "generator.methods.patterns",
        "interpolate_pattern",
        "linear interpolation of a cumulative payment pattern",
        tables={"pattern": {"age": "integer", "cumulative": "ratio"}},
        settings={"shift": "number"},
        results={"": Result({"age": "integer"}, {"cumulative": "ratio"})},
    ),
}
