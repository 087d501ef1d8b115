"""Signatures of the methods for rating."""

from generator.methods.catalogue.signatures import Method

METHODS: dict[str, Method] = {}
