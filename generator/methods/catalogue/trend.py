"""Signatures of the methods for trend."""

from generator.methods.catalogue.signatures import Method

METHODS: dict[str, Method] = {}
